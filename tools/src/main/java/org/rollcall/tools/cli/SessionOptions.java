package org.rollcall.tools.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.control.ControlPort;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.MediumSession;
import org.rollcall.tools.watch.LivePage;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code testbed} and {@code medium} have beyond those of {@code run}. */
final class SessionOptions {
    @Option(
            names = "--realtime",
            description =
                    "Pace the run to the wall clock, so that real programs can take part. With --set duration=forever it goes on until Ctrl-C.")
    boolean realtime;

    @Option(
            names = "--on-lost",
            paramLabel = "stop|continue",
            description = "Whether a lost station ends the run, or may come back. Default: stop.")
    private String onLost = "stop";

    @Mixin
    private final ControlOptions control = new ControlOptions();

    boolean isRealTime() {
        return realtime || control.impliesRealTime();
    }

    /** Null unless {@code --control} was given. */
    @Nullable
    ControlPort openPort(Study study, String title, Terminal terminal) {
        return control.open(study, new LivePage(title), terminal);
    }

    MediumSession newSession(StudyRun runs, @Nullable ControlPort port, Terminal terminal, Interruption interruption) {
        if (!isRealTime()) {
            control.refuseWithoutRealTime();
        }
        return new MediumSession(
                runs,
                isRealTime() ? control.timekeeping(runs, port, terminal) : null,
                goesOnWithoutTheLost(),
                terminal,
                interruption);
    }

    boolean goesOnWithoutTheLost() {
        return Flags.oneOf("--on-lost", onLost, List.of("stop", "continue")).equals("continue");
    }
}
