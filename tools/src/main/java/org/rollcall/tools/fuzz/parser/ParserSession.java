package org.rollcall.tools.fuzz.parser;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.corpus.Specimen;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.fuzz.FailureFile;
import org.rollcall.tools.fuzz.RawCapture;
import org.rollcall.tools.terminal.Terminal;

/** One search for the faults of a parser, or one replay, and its report. */
public final class ParserSession {
    /** What was tried, and what came of it. */
    private record Result(long frames, long lawful, Map<String, Long> compared, List<Finding> findings) {}

    /** A finding that needs more frames than this is not printed in full. */
    private static final int MOST_INPUTS_SHOWN = 4;

    private final String command;
    private final Duration timeout;
    private final @Nullable Path capture;
    private final boolean json;
    private final Terminal terminal;

    /** The frames of the findings also go to {@code capture}. */
    public ParserSession(String command, Duration timeout, @Nullable Path capture, boolean json, Terminal terminal) {
        this.command = command;
        this.timeout = timeout;
        this.capture = capture;
        this.json = json;
        this.terminal = terminal;
        if (capture != null) {
            OutputFile.requireWritable(capture);
        }
    }

    /** Throws if it finds a fault, which it saves. */
    public void search(Feed feed, Strictness strictness, long seed, int count, FailureFile failureFile) {
        Set<String> named = new HashSet<>();
        EarlyFindings early = new EarlyFindings(soFar -> {
            if (failureFile.isRewritable()) {
                name(soFar, save(soFar, feed, strictness, failureFile), named);
            }
        });
        Result result = find(feed, strictness, seed, count, early);
        if (result.frames() < count) {
            terminal.warn((count - result.frames()) + " frames were left out, since the parser kept failing on their"
                    + " like; mend it, and fuzz again");
        }
        List<Finding> findings = result.findings();
        if (findings.isEmpty() && result.compared().isEmpty() && strictness != Strictness.NONE) {
            throw new RunFailure("nothing was compared in " + result.lawful() + " lawful frames; have the parser print"
                    + " fields as `decode --json` names them, or give --compare none");
        }
        Path file = findings.isEmpty() ? null : save(findings, feed, strictness, failureFile);
        String summary = result.frames() + " frames (" + result.lawful() + " lawful), seed " + seed + ": "
                + (findings.isEmpty()
                        ? strictness == Strictness.NONE ? "no crash or hang" : "no crash, hang or difference"
                        : findings.size() + (findings.size() == 1 ? " fault" : " faults"));
        report(result, feed, file, summary);
        if (file != null) {
            throw failureFile.ending();
        }
    }

    /** Runs the frames of each saved finding again, and throws if any still fails. */
    public void replay(Path file) {
        FindingsFile saved = FailureFile.read(file, FindingsFile::read);
        boolean printsLines = saved.strictness() != Strictness.NONE;
        Comparison comparison = new Comparison(saved.feed(), saved.strictness());
        List<Finding> findings = new ArrayList<>();
        try (ParserProcess parser = new ParserProcess(command, saved.feed(), printsLines, timeout)) {
            parser.requireWorking();
            Examiner examiner = new Examiner(parser::run, comparison, printsLines);
            for (List<ParserInput> inputs : saved.inputs()) {
                long lawful = Suspect.last(inputs).flaw() == null ? 1 : 0;
                examiner.faultsOf(inputs).stream()
                        .filter(fault -> findings.stream()
                                .noneMatch(earlier -> earlier.fault().isLike(fault) && !fault.spoilsRun()))
                        .forEach(fault -> findings.add(new Finding(fault, inputs, 1, lawful, List.of(), true)));
            }
        }
        List<ParserInput> all = saved.inputs().stream().flatMap(List::stream).toList();
        long lawful = all.stream().filter(input -> input.flaw() == null).count();
        report(
                new Result(all.size(), lawful, comparison.compared(), findings),
                saved.feed(),
                findings.isEmpty() ? null : file,
                findings.isEmpty() ? file + " no longer fails" : "");
        if (!findings.isEmpty()) {
            throw new RunFailure(file + " still fails");
        }
    }

    private static Path save(List<Finding> findings, Feed feed, Strictness strictness, FailureFile file) {
        return file.save(findings.get(0).fault().text(), out -> FindingsFile.write(out, feed, strictness, findings));
    }

    /** Tells of the first fault, and of each new sort that spoils a run. Differences may come by the hundred. */
    private void name(List<Finding> findings, Path file, Set<String> named) {
        for (Finding finding : findings) {
            Fault fault = finding.fault();
            if ((named.isEmpty() || fault.spoilsRun()) && named.add(fault.kind() + fault.mark())) {
                terminal.note("found a fault and saved it in " + file + ": " + fault.text());
            }
        }
    }

    private Result find(Feed feed, Strictness strictness, long seed, int count, EarlyFindings early) {
        boolean printsLines = strictness != Strictness.NONE;
        try (ParserProcess parser = new ParserProcess(command, feed, printsLines, timeout)) {
            parser.requireWorking();
            Comparison comparison = new Comparison(feed, strictness);
            ParserSearch search = new ParserSearch(parser, comparison, feed, printsLines, early);
            search.run(seed, count, share -> terminal.showProgress("fuzz", share));
            Map<String, Long> compared = comparison.compared();
            if (!comparison.unknown().isEmpty()) {
                terminal.warn("these are not fields of `decode --json`, and were not compared: "
                        + String.join(
                                ", ", comparison.unknown().stream().limit(20).toList()));
            }
            List<Finding> findings = search.shrinkAll(share -> terminal.showProgress("shrink", share));
            return new Result(search.frames(), search.lawful(), compared, findings);
        } finally {
            terminal.clearProgress();
        }
    }

    private void report(Result result, Feed feed, @Nullable Path file, String summary) {
        PrintWriter out = terminal.out();
        if (json) {
            writeJson(result, file);
        } else {
            result.findings().forEach(this::print);
            if (!summary.isEmpty()) {
                out.println(summary);
            }
            if (!summary.isEmpty() && !result.compared().isEmpty()) {
                out.println("compared: " + String.join(", ", result.compared().keySet()));
            }
        }
        out.flush();
        result.findings().stream()
                .map(finding -> finding.fault().log())
                .filter(log -> log.lines().count() > 1)
                .findFirst()
                .ifPresent(log -> terminal.note("at its first crash or hang, the parser printed:\n" + log));
        if (capture != null && !result.findings().isEmpty()) {
            try (OutputFile output = new OutputFile(capture)) {
                RawCapture frames = new RawCapture(output, CaptureFormat.of(capture));
                result.findings().stream()
                        .flatMap(finding -> finding.inputs().stream())
                        .forEach(input -> frames.write(feed.recordOf(input)));
                output.commit();
            }
        }
    }

    private void print(Finding finding) {
        PrintWriter out = terminal.out();
        out.println(finding.fault().text() + " (frames: " + finding.frames() + ", lawful: " + finding.lawful() + ")");
        if (!finding.companions().isEmpty()) {
            out.println("  also wrong, only in those frames: " + String.join(", ", finding.companions()));
        }
        if (!finding.repeats()) {
            out.println("  it did not happen again, so it is not shrunk");
        }
        if (finding.inputs().size() > MOST_INPUTS_SHOWN) {
            out.println("  it takes " + finding.inputs().size() + " frames, which are saved");
            return;
        }
        for (ParserInput input : finding.inputs()) {
            Specimen.Flaw flaw = input.flaw();
            out.println("  " + (flaw == null ? "lawful" : "flawed in its " + Json.nameOf(flaw)) + ": "
                    + (input.hex().isEmpty() ? "no bytes" : input.hex()));
        }
    }

    private void writeJson(Result result, @Nullable Path file) {
        Json.writeDocument(terminal.out(), result, (out, unused) -> {
            out.writeNumberField("frames", result.frames());
            out.writeNumberField("lawful", result.lawful());
            out.writeObjectFieldStart("compared");
            for (Map.Entry<String, Long> field : result.compared().entrySet()) {
                out.writeNumberField(field.getKey(), field.getValue());
            }
            out.writeEndObject();
            Json.writeObjects(out, "findings", result.findings(), FindingsFile::writeFinding);
            out.writeStringField(
                    "fault",
                    file == null ? null : result.findings().get(0).fault().text());
            out.writeStringField("file", file == null ? null : file.toString());
        });
    }
}
