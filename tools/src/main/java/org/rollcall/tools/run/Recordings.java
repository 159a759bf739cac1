package org.rollcall.tools.run;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.report.RunReport;
import org.rollcall.tools.results.MessageLog;
import org.rollcall.tools.scenario.Study;

/** The captures and the message log of one command. All are opened before the first run, and kept after the last. */
public final class Recordings implements AutoCloseable {
    private final List<OutputFile> files = new ArrayList<>();
    private final List<OutputFile> writtenAtEnd = new ArrayList<>();
    private final FileClaims claims;
    private final Map<String, Capture> captures = new HashMap<>();

    /** The protocols whose runs have begun. */
    private final Set<String> begun = new HashSet<>();

    private @Nullable OutputFile messages;
    private @Nullable OutputFile page;
    private @Nullable RunReport report;
    private @Nullable WallTimes wallTimes;

    private record Capture(Path path, OutputFile output, Consumer<CapturedFrame> frames) {}

    public Recordings(FileClaims claims, Study study) {
        this.claims = claims;
        study.sideFiles().forEach(file -> claims.reads(file, "a file that the scenario names"));
    }

    /** With several protocols, each one's name goes before the file's extension. */
    public void openCaptures(Path file, Study study) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        String stem = dot > 0 ? name.substring(0, dot) : name;
        String extension = dot > 0 ? name.substring(dot) : ".pcap";
        for (ProtocolChoice protocol : study.protocols()) {
            Path own = study.protocols().size() == 1 || Files.isDirectory(file)
                    ? file
                    : file.resolveSibling(stem + "-" + protocol.label() + extension);
            captures.put(protocol.label(), capture(own, open(own, "--pcap")));
        }
    }

    private Capture capture(Path path, OutputFile output) {
        CaptureFormat format = CaptureFormat.of(path);
        CaptureWriter writer = new CaptureWriter(output, format);
        // Classic pcap is for tools that take every record for a frame.
        return new Capture(path, output, record -> {
            if (format == CaptureFormat.PCAPNG || !record.isTone()) {
                writer.write(wallTimes == null ? record : wallTimes.stamp(record));
                output.endRecord();
            }
        });
    }

    private Capture reopen(Capture capture) {
        OutputFile output = new OutputFile(capture.path());
        files.set(files.indexOf(capture.output()), output).close();
        return capture(capture.path(), output);
    }

    public void openMessages(Path file) {
        messages = open(file, "--messages");
    }

    /** Follows each run closely. With a file, that gets the page. */
    public void openReport(RunReport report, @Nullable Path file) {
        this.report = report;
        page = file == null ? null : openWhole(file, "--report");
    }

    /** A file that is written at the end, so that an older one stays until then. */
    public OutputFile openWhole(Path path, String flag) {
        OutputFile file = open(path, flag);
        writtenAtEnd.add(file);
        return file;
    }

    /** The next run is in real time, so its captures and its log get the wall clock too. */
    public void stampWith(WallTimes times) {
        wallTimes = times;
    }

    /** The log has all the runs in their order, and what went into a pipe cannot be taken back. */
    boolean needRunsInTurn() {
        return messages != null || captures.values().stream().anyMatch(capture -> OutputFile.isSpecial(capture.path()));
    }

    /** If the protocol's run was begun before, the capture and the report forget that. */
    public synchronized Observers observersFor(ProtocolChoice protocol, DoubleConsumer progress) {
        if (!begun.add(protocol.label())) {
            captures.computeIfPresent(protocol.label(), (label, capture) -> reopen(capture));
            if (report != null) {
                report.forget(protocol);
            }
        }
        Capture capture = captures.get(protocol.label());
        Consumer<CapturedFrame> frames = capture == null ? null : capture.frames();
        OutputFile file = messages;
        Consumer<MessageReport> log = file == null
                ? null
                : new MessageLog(file, protocol.label(), wallTimes == null ? null : wallTimes::unixNanosOf)
                        .andThen(message -> file.endRecord());
        if (report == null) {
            return new Observers(frames, log, progress);
        }
        Consumer<MessageReport> observer = report.messageObserverOf(protocol);
        return new Observers(
                frames, log == null ? observer : log.andThen(observer), progress, report.airObserverOf(protocol));
    }

    public void printTimelines(PrintWriter out) {
        if (report != null) {
            report.printTimelines(out);
        }
    }

    /** Puts the files in their places now, so that they hold what was written however the process ends. */
    public void publish(Consumer<String> warnings) {
        files.stream().filter(file -> !writtenAtEnd.contains(file)).forEach(file -> file.publish(warnings));
        // Ctrl-C is the usual end of a run in real time.
        writtenAtEnd.forEach(OutputFile::outlastSignals);
    }

    /** Between records. */
    public void flush() {
        files.forEach(OutputFile::flush);
    }

    /** A full disk shows before any earlier file is replaced. */
    public void commit(List<RunResult> results) {
        if (report != null && page != null) {
            byte[] html = report.toPage(results).toHtml();
            page.write(html, 0, html.length);
        }
        OutputFile.commitAll(files);
    }

    @Override
    public void close() {
        files.forEach(OutputFile::close);
    }

    private OutputFile open(Path path, String flag) {
        claims.writes(path, flag);
        OutputFile file = new OutputFile(path);
        files.add(file);
        return file;
    }
}
