package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.tools.report.RunReport;
import org.rollcall.tools.run.Recordings;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that {@code run}, {@code testbed} and {@code medium} share. */
final class StudyOptions {
    @Parameters(paramLabel = "SCENARIO", description = "A scenario file, in YAML or JSON.")
    private Path file = Path.of("");

    @Mixin
    private final ScenarioChanges changes = new ScenarioChanges();

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Option(
            names = "--pcap",
            paramLabel = "FILE",
            description =
                    "Capture every frame, as pcapng, with tones, if so named. With several protocols, FILE-<id>.pcap for each.")
    @Output
    private @Nullable Path capture;

    @Option(
            names = "--messages",
            paramLabel = "FILE",
            description = "Log each message with its outcome and true deliveries, as JSON lines.")
    @Output
    private @Nullable Path messages;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Draw the results, a map and a timeline in one HTML file.")
    @Output
    private @Nullable Path report;

    @Option(names = "--timeline", description = "Print some frames of each run, with who missed them.")
    private boolean timeline;

    @Option(
            names = "--timeline-from",
            paramLabel = "TIME",
            description = "Where both timelines begin. By default, after the warm-up.")
    private @Nullable String timelineFrom;

    @Mixin
    final PluginOptions plugins = new PluginOptions();

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    Study read(Catalog catalog, boolean realtime, Terminal terminal) {
        return new ScenarioReader(catalog, realtime, terminal::warn).read(file, changes.toAssignments());
    }

    /** What a page calls the scenario. */
    String title() {
        return String.valueOf(file.getFileName());
    }

    /** Opens the output files, so that a bad path shows before anything runs. */
    StudyRun open(Study study, Terminal terminal) {
        if (timeline && json) {
            throw new BadInput(
                    "--timeline: it is text, and would spoil the JSON; leave out one of the two, or use --report");
        }
        if (timelineFrom != null && report == null && !timeline) {
            throw new BadInput("--timeline-from: there is no timeline; add --timeline or --report");
        }
        Recordings recordings = new Recordings(PathArguments.claimsOf(Objects.requireNonNull(command)), study);
        try {
            if (capture != null) {
                recordings.openCaptures(capture, study);
            }
            if (messages != null) {
                recordings.openMessages(messages);
            }
            if (report != null || timeline) {
                recordings.openReport(
                        new RunReport(title(), changes.assignments(), study, timelineFromNanos(study)), report);
            }
            StudyRun.Printed text = timeline ? StudyRun.Printed.TABLE_AND_TIMELINES : StudyRun.Printed.TABLE;
            return new StudyRun(study, recordings, json ? StudyRun.Printed.JSON : text, terminal);
        } catch (RuntimeException e) {
            recordings.close();
            throw e;
        }
    }

    private long timelineFromNanos(Study study) {
        long nanos =
                timelineFrom == null ? study.scenario().warmUpNanos() : Flags.nanos("--timeline-from", timelineFrom);
        if (nanos >= study.scenario().durationNanos()) {
            throw new BadInput("--timeline-from: the run is over by then; give an earlier time, such as 20ms");
        }
        return nanos;
    }
}
