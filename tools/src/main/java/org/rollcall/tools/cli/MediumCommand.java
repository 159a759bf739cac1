package org.rollcall.tools.cli;

import org.rollcall.tools.scenario.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "medium", description = "Be the medium alone: wait for the stations, run, and print the results.")
final class MediumCommand extends RollcallCommand {
    @Option(
            names = "--listen",
            required = true,
            paramLabel = "HOST:PORT",
            description = "A loopback address and a UDP port; port 0 takes a free one.")
    private String listen = "";

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Override
    void run(Terminal terminal) {
        Study study = options.read(options.plugins.catalog(), terminal);
        new MediumSession(options, study, terminal)
                .serve(
                        LinkOptions.loopback("--listen", listen, 0),
                        link.timeout(),
                        address -> terminal.note("listening on " + LinkOptions.format(address)),
                        missing -> terminal.note("waiting for " + missing),
                        () -> {});
    }
}
