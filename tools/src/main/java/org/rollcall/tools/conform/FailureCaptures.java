package org.rollcall.tools.conform;

import java.nio.file.Path;
import java.util.List;
import org.rollcall.conformance.suite.Finding;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.OutputFile;

/** Keeps the air of each failed rule as a capture. The first has the name that was given, and the others add theirs to it. */
public final class FailureCaptures {
    private final Path file;
    private final FileClaims claims;

    private int written;

    public FailureCaptures(Path file, FileClaims claims) {
        this.file = file;
        this.claims = claims;
        OutputFile.requireWritable(file);
    }

    /** Returns the same findings, in which each failure names its capture. */
    public List<ConformReport.Suite> keep(List<ConformReport.Suite> suites) {
        return suites.stream()
                .map(suite -> {
                    String subject = suite.subject().substring(suite.subject().lastIndexOf(' ') + 1);
                    String prefix = suites.size() == 1 ? "-" : "-" + subject + "-";
                    return new ConformReport.Suite(
                            suite.subject(),
                            suite.findings().stream()
                                    .map(finding -> keep(finding, prefix + finding.rule()))
                                    .toList());
                })
                .toList();
    }

    private Finding keep(Finding finding, String label) {
        // A pipe takes one capture, and has no neighbours.
        if (finding.air().isEmpty() || (written > 0 && OutputFile.isSpecial(file))) {
            return finding;
        }
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        Path own = written++ == 0 ? file : file.resolveSibling(name.substring(0, dot) + label + name.substring(dot));
        claims.writes(own, "--pcap");
        CaptureFormat format = CaptureFormat.of(own);
        try (OutputFile output = new OutputFile(own)) {
            CaptureWriter writer = new CaptureWriter(output, format);
            finding.air().stream()
                    .filter(record -> format == CaptureFormat.PCAPNG || !record.isTone())
                    .forEach(writer::write);
            output.commit();
        }
        return new Finding(
                finding.rule(), finding.statement(), finding.status(), finding.detail() + "; the air is in " + own);
    }
}
