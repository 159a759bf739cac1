package org.rollcall.tools.cli;

import java.nio.file.Path;
import org.rollcall.tools.listing.ReceiverName;
import org.rollcall.tools.receive.Receiving;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "receive", description = "Receive what `send` sends over a real link, until stopped.")
final class ReceiveCommand extends RollcallCommand {
    @Parameters(paramLabel = "DIR", description = "The folder to receive into. It is made if it is missing.")
    private Path folder = Path.of("");

    @Option(names = "--name", required = true, paramLabel = "NAME", description = "What senders call this receiver.")
    private String name = "";

    @Option(names = "--once", description = "End after one transfer, with status 0 if every file of it is stored.")
    private boolean once;

    @Option(names = "--overwrite", description = "Replace a different file of the same name.")
    private boolean overwrite;

    @Option(names = "--json", description = "Print a line of JSON for each file.")
    private boolean json;

    @Mixin
    private final RadioOptions radio = new RadioOptions();

    @Override
    void run(Terminal terminal) {
        Receiving.run(
                new Receiving.Request(folder, ReceiverName.parse("--name", name), overwrite, once, json),
                radio.settings(),
                terminal);
    }
}
