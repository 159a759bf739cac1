package org.rollcall.tools.cli;

import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.kit.RadioRig;
import org.rollcall.conformance.suite.Finding;
import org.rollcall.conformance.suite.MacSuite;
import org.rollcall.conformance.suite.RadioSuite;
import org.rollcall.conformance.suite.SimRig;
import org.rollcall.conformance.suite.StationUnderTest;
import org.rollcall.conformance.suite.WireRig;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.sim.wire.Board;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.conform.ConformReport;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.process.Interruption;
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
    private static final Map<String, Supplier<RadioRig>> BUILT_IN_RADIOS =
            new TreeMap<>(Map.of("sim", SimRig::new, "wire", WireRig::new));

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
            description = "A RadioRig class from a --plugin jar, or sim or wire.")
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
            suites = radio != null ? List.of(testRadio(radio)) : testMacs(terminal);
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

    private List<ConformReport.Suite> testMacs(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        List<ProtocolDescriptor> chosen =
                PluginOptions.choose(catalog, protocols.isEmpty() && isOutside() ? List.of("plain") : protocols);
        if (listen != null) {
            return testOutside(link.link("--listen", listen, 0), catalog, chosen, terminal);
        }
        if (board.isGiven()) {
            try (BoardLine line = board.open()) {
                return testAmongOurs(
                        new Board(line.in(), line.out(), link.timeout(), note -> {})::connect,
                        catalog,
                        chosen,
                        terminal);
            }
        }
        List<ConformReport.Suite> suites = new ArrayList<>();
        chosen.forEach(protocol -> suites.add(testMac("protocol ", protocol, Fleet.inProcess(catalog), terminal)));
        if (protocols.isEmpty()) {
            BUILT_IN_RADIOS.keySet().forEach(name -> suites.add(testRadio(name)));
        }
        return suites;
    }

    private boolean isOutside() {
        return listen != null || board.isGiven();
    }

    private List<ConformReport.Suite> testOutside(
            Endpoint address, Catalog catalog, List<ProtocolDescriptor> chosen, Terminal terminal) {
        try (Interruption interruption = new Interruption();
                UdpFleet outside = new UdpFleet(address, List.of(UdpFleet.ANY_NAME), terminal::warn)) {
            outside.setWatchdog(interruption::check);
            terminal.note("listening on " + Endpoint.format(outside.localAddress()));
            outside.awaitStations(missing -> terminal.note("waiting for a station"));
            List<ConformReport.Suite> suites = testAmongOurs(
                    (name, simRadio, listener) -> outside.connect(UdpFleet.ANY_NAME, simRadio, listener),
                    catalog,
                    chosen,
                    terminal);
            outside.setEnding("");
            return suites;
        }
    }

    /** The outside station takes the first place in each network, and ours take the others. */
    private List<ConformReport.Suite> testAmongOurs(
            Fleet outside, Catalog catalog, List<ProtocolDescriptor> chosen, Terminal terminal) {
        Fleet fleet =
                (name, simRadio, listener) -> (name.equals(StationUnderTest.NAME) ? outside : Fleet.inProcess(catalog))
                        .connect(name, simRadio, listener);
        return chosen.stream()
                .map(protocol -> testMac("station with ", protocol, fleet, terminal))
                .toList();
    }

    private ConformReport.Suite testMac(String kind, ProtocolDescriptor protocol, Fleet fleet, Terminal terminal) {
        StationUnderTest subject =
                new StationUnderTest(fleet, ProtocolChoice.withDefaults(protocol), protocol.claim(), seed, isOutside());
        return new ConformReport.Suite(
                kind + protocol.id(),
                MacSuite.run(subject, networks, share -> terminal.showProgress(protocol.id(), share)));
    }

    private ConformReport.Suite testRadio(String name) {
        Supplier<RadioRig> builtIn = BUILT_IN_RADIOS.get(name);
        return new ConformReport.Suite("radio " + name, RadioSuite.run(builtIn != null ? builtIn : rigsOf(name)));
    }

    private Supplier<RadioRig> rigsOf(String className) {
        Constructor<? extends RadioRig> constructor;
        try {
            constructor = Class.forName(className, true, plugins.loader())
                    .asSubclass(RadioRig.class)
                    .getConstructor();
        } catch (ClassNotFoundException e) {
            throw new BadInput(
                    "--radio: there is no class " + className + "; give its jar with --plugin, or use sim or wire", e);
        } catch (ClassCastException | NoSuchMethodException e) {
            throw new BadInput(
                    "--radio: " + className + " must implement " + RadioRig.class.getName()
                            + ", and have a public constructor with no arguments",
                    e);
        }
        return () -> {
            try {
                return constructor.newInstance();
            } catch (ReflectiveOperationException e) {
                throw new RunFailure(
                        "cannot make a " + className + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
            }
        };
    }
}
