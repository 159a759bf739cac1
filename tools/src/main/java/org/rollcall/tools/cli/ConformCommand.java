package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.suite.Finding;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.conform.ConformReport;
import org.rollcall.tools.conform.FailureCaptures;
import org.rollcall.tools.conform.Suites;
import org.rollcall.tools.files.FileClaims;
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

    @Option(
            names = "--receive-only",
            description = "Give the station no messages to send, and leave out the rules for senders.")
    private boolean receivesOnly;

    @Option(names = "--modern", description = "Run the networks alone, on 802.11n, ac and ax.")
    private boolean modern;

    @Option(names = "--rule", split = ",", paramLabel = "NAME", description = "Run only these rules. Default: all.")
    private List<String> rules = new ArrayList<>();

    @Option(
            names = "--pcap",
            paramLabel = "FILE",
            description = "Keep the air of the first failure in this capture, and that of each other one beside it.")
    @Output
    private @Nullable Path capture;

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
        if (!isOutside()) {
            refuse("is for a station of your own; add --listen, --serial or --mcu", "--receive-only");
        }
        if (radio != null) {
            refuse("keeps the air of a protocol or a station, and not of a radio alone; leave it out", "--pcap");
            refuse("is for a protocol or a station, and a radio is tested on its own PHY; leave it out", "--modern");
        }
        rules.replaceAll(rule -> rule.strip().toLowerCase(Locale.ROOT));
        FailureCaptures captures = capture == null ? null : new FailureCaptures(capture, fileClaims());
        List<ConformReport.Suite> suites;
        try (OutputFile report = junit == null ? null : new OutputFile(junit)) {
            suites = radio != null ? Suites.pick(Suites.testRadio(radio, plugins.loader()), rules) : testMacs(terminal);
            suites = captures == null ? suites : captures.keep(suites);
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

    /** For the captures, whose names are not known yet. */
    private FileClaims fileClaims() {
        FileClaims claims = newFileClaims();
        if (junit != null) {
            claims.writes(junit, "--junit");
        }
        return claims;
    }

    private boolean isOutside() {
        return listen != null || board.isGiven();
    }

    private List<ConformReport.Suite> testMacs(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        Suites suites = new Suites(
                catalog,
                PluginOptions.choose(catalog, protocols.isEmpty() && isOutside() ? List.of("plain") : protocols),
                new Suites.Scope(rules, networks, seed, receivesOnly, modern),
                terminal);
        if (protocols.isEmpty() && !isOutside()) {
            return suites.testProtocolsAndRadios();
        }
        suites.requireKnownRules();
        if (listen != null) {
            return suites.testProcess(link.link("--listen", listen, 0));
        }
        if (board.isGiven()) {
            try (BoardLine line = board.open()) {
                return suites.testBoard(line, link.timeout());
            }
        }
        return suites.testProtocols();
    }
}
