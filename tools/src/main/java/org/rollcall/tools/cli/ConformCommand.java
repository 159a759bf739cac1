package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.suite.Finding;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.conform.ConformReport;
import org.rollcall.tools.conform.Suites;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "conform",
        description =
                "Run the conformance suite on a protocol, a radio or a station process. With none named, on all that are built in.")
final class ConformCommand extends RollcallCommand {
    @Option(
            names = "--protocol",
            completionCandidates = ProtocolIds.class,
            split = ",",
            paramLabel = "ID",
            description = "The protocols to test, or the one that an outside station runs (default: plain).")
    private List<String> protocols = new ArrayList<>();

    @Option(
            names = "--radio",
            paramLabel = "CLASS",
            description = "A RadioRig or PacketRadioRig class from a --plugin jar, or sim, wire or packet.")
    private @Nullable String radio;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Test the first station that calls this address.")
    private @Nullable String listen;

    @Option(names = "--networks", paramLabel = "N", description = "How many random networks to try. Default: 100.")
    private int networks = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The root of all randomness. Default: 1.")
    private long seed = 1;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    @Output
    private @Nullable Path junit;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        if (networks < 0 || (radio != null && (isOutside() || !protocols.isEmpty()))) {
            throw new BadInput(
                    networks < 0
                            ? "--networks: use 0 or more"
                            : "--radio tests a radio alone; leave out --protocol, --listen, --serial and --mcu");
        }
        if (listen != null && board.isGiven()) {
            throw new BadInput("--listen tests a process, and --serial and --mcu a board; give one");
        }
        List<ConformReport.Suite> suites;
        try (OutputFile report = junit == null ? null : new OutputFile(junit)) {
            suites = radio != null ? List.of(Suites.testRadio(radio, plugins.loader())) : testMacs(terminal);
            if (report != null) {
                ConformReport.writeJunit(report, suites);
                report.commit();
            }
        } finally {
            terminal.clearProgress();
        }
        if (json) {
            ConformReport.writeJson(terminal.out(), suites);
        } else {
            ConformReport.print(terminal.out(), suites);
        }
        terminal.out().flush();
        if (suites.stream().anyMatch(suite -> suite.count(Finding.Status.FAILED) > 0)) {
            throw new RunFailure("it does not conform");
        }
    }

    private boolean isOutside() {
        return listen != null || board.isGiven();
    }

    private List<ConformReport.Suite> testMacs(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        Suites suites = new Suites(
                catalog,
                PluginOptions.choose(catalog, protocols.isEmpty() && isOutside() ? List.of("plain") : protocols),
                networks,
                seed,
                terminal);
        if (listen != null) {
            return suites.testProcess(link.link("--listen", listen, 0));
        }
        if (board.isGiven()) {
            try (BoardLine line = board.open()) {
                return suites.testBoard(line, link.timeout());
            }
        }
        return protocols.isEmpty() ? suites.testProtocolsAndRadios() : suites.testProtocols();
    }
}
