package org.rollcall.tools.cli;

import java.time.Duration;
import org.rollcall.tools.scenario.Flags;
import picocli.CommandLine.Option;

/** How patient one end of the testbed is with the other. */
final class TimeoutOption {
    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description =
                    "How long the other end may be silent before it counts as lost; `none` for a debugger. Default: 10 s.")
    private String timeout = "10 s";

    Duration value() {
        return Flags.timeout("--timeout", timeout);
    }

    String asArgument() {
        return "--timeout=" + timeout;
    }
}
