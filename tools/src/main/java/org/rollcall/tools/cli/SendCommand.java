package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.listing.ReceiverName;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.send.Sending;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "send", description = "Send files and folders over a real link, and learn which receivers have them.")
final class SendCommand extends RollcallCommand {
    private static final long DEFAULT_WAIT_NANOS = 30_000_000_000L;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files and folders. Each keeps its own last name.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--expect",
            split = ",",
            paramLabel = "NAME",
            description = "Receivers to wait for. The exit status is 0 only if each has every file.")
    private List<String> expected = new ArrayList<>();

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description =
                    "How long to wait for a receiver that is absent or silent, or `none` for no limit. Default: 30 s.")
    private @Nullable String wait;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Mixin
    private final RadioOptions radio = new RadioOptions();

    @Override
    void run(Terminal terminal) {
        List<String> names = expected.stream()
                .map(name -> ReceiverName.parse("--expect", name))
                .distinct()
                .toList();
        long waitNanos = wait == null
                ? DEFAULT_WAIT_NANOS
                : Flags.timeout("--wait", wait).toNanos();
        Sending.run(new Sending.Request(paths, names, waitNanos, json), radio.settings(), terminal);
    }
}
