package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.control.ControlPort;
import org.rollcall.tools.control.Controller;
import org.rollcall.tools.control.Viewer;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.Timekeeping;
import picocli.CommandLine.Option;

/** The flags of a run in real time that {@code testbed}, {@code medium} and {@code watch} share. */
final class ControlOptions {
    private static final String LOOPBACK = "127.0.0.1";

    @Option(
            names = "--control",
            paramLabel = "HOST:PORT",
            description =
                    "Where a browser or a script may watch the run and change it. A port alone is on loopback, and port 0 takes a free one. It implies real time.")
    private @Nullable String control;

    @Option(
            names = "--save",
            paramLabel = "FILE.json",
            description =
                    "At the end, write the scenario with every change and all that programs sent, for `run` to replay.")
    @Output
    private @Nullable Path save;

    @Option(
            names = "--max-stretch",
            paramLabel = "TIME",
            description = "Stop, and exit with 1, if the run loses more time than this against the wall clock.")
    private @Nullable String maxStretch;

    boolean impliesRealTime() {
        return control != null || save != null;
    }

    void refuseWithoutRealTime() {
        if (maxStretch != null) {
            throw new BadInput("--max-stretch: only a run in real time can lose time; add --realtime");
        }
    }

    /** Null unless {@code --control} was given. */
    @Nullable
    ControlPort open(Study study, Viewer viewer, Terminal terminal) {
        return control == null ? null : openOrDefault(study, viewer, terminal);
    }

    /** On a free port of loopback, unless {@code --control} was given. */
    ControlPort openOrDefault(Study study, Viewer viewer, Terminal terminal) {
        String text = Objects.requireNonNullElse(control, "0");
        String whole = text.matches(":?\\d+") ? LOOPBACK + ":" + text.replace(":", "") : text;
        return new ControlPort(LinkOptions.address("--control", whole, 0), study, viewer, terminal);
    }

    Timekeeping timekeeping(StudyRun runs, @Nullable ControlPort port, Terminal terminal) {
        long mostStretchNanos = maxStretch == null ? Long.MAX_VALUE : Flags.nanos("--max-stretch", maxStretch);
        if (save == null) {
            return new Timekeeping(mostStretchNanos, port == null ? null : port.controller(), null);
        }
        if (runs.study().protocols().size() > 1) {
            throw new BadInput(
                    "--save: it keeps one run, and the scenario has several protocols; choose one with --protocol");
        }
        return new Timekeeping(
                mostStretchNanos,
                port == null ? new Controller(runs.study(), Viewer.NONE, terminal::warn) : port.controller(),
                runs.recordings().openWhole(save, "--save"));
    }
}
