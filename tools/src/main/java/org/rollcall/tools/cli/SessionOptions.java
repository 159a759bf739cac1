package org.rollcall.tools.cli;

import java.util.List;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.MediumSession;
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

    MediumSession newSession(StudyRun runs, Terminal terminal, Interruption interruption) {
        return new MediumSession(runs, realtime, goesOnWithoutTheLost(), terminal, interruption);
    }

    boolean goesOnWithoutTheLost() {
        return Flags.oneOf("--on-lost", onLost, List.of("stop", "continue")).equals("continue");
    }
}
