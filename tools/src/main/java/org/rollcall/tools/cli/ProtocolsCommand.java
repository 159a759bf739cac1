package org.rollcall.tools.cli;

import org.rollcall.tools.protocols.ProtocolListing;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "protocols", description = "List the protocols and their parameters.")
final class ProtocolsCommand extends RollcallCommand {
    @Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        if (json) {
            ProtocolListing.writeJson(terminal.out(), plugins.catalog().all());
        } else {
            ProtocolListing.print(terminal.out(), plugins.catalog().all());
        }
    }
}
