package org.rollcall.tools.conform;

import java.lang.reflect.Constructor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rollcall.conformance.kit.PacketRadioRig;
import org.rollcall.conformance.kit.RadioRig;
import org.rollcall.conformance.suite.Finding;
import org.rollcall.conformance.suite.MacSuite;
import org.rollcall.conformance.suite.PacketRadioSuite;
import org.rollcall.conformance.suite.RadioSuite;
import org.rollcall.conformance.suite.SimPacketRig;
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
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.run.Comparison;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Suggestions;
import org.rollcall.tools.terminal.Terminal;

/** Runs the conformance suites on protocols, on a radio, or on a station outside this process. */
public final class Suites {
    private static final Map<String, Class<?>> BUILT_IN_RADIOS =
            new TreeMap<>(Map.of("sim", SimRig.class, "wire", WireRig.class, "packet", SimPacketRig.class));

    /**
     * How much of the suite for a MAC is run.
     *
     * @param rules all of them, if it is empty
     * @param receivesOnly whether an outside station is given no messages to send
     * @param isModern whether the networks are on 802.11n, ac and ax
     */
    public record Scope(List<String> rules, int networks, long seed, boolean receivesOnly, boolean isModern) {}

    private final Catalog catalog;
    private final List<ProtocolDescriptor> chosen;
    private final Scope scope;
    private final Terminal terminal;

    public Suites(Catalog catalog, List<ProtocolDescriptor> chosen, Scope scope, Terminal terminal) {
        this.catalog = catalog;
        this.chosen = chosen;
        this.scope = scope;
        this.terminal = terminal;
    }

    /** Refuses a rule that none of the protocols has. It needs no station, so ask before waiting for one. */
    public void requireKnownRules() {
        requireKnown(scope.rules(), rulesOfProtocols());
    }

    public List<ConformReport.Suite> testProtocols() {
        return testMacs(Fleet.inProcess(catalog), false);
    }

    public List<ConformReport.Suite> testProtocolsAndRadios() {
        List<ConformReport.Suite> radios = BUILT_IN_RADIOS.keySet().stream()
                .map(name -> testRadio(name, Suites.class.getClassLoader()))
                .toList();
        requireKnown(scope.rules(), Stream.concat(rulesOfProtocols(), rulesOf(radios)));
        return Stream.concat(testProtocols().stream(), narrow(radios, scope.rules()).stream())
                .toList();
    }

    /** A radio's whole suite takes a moment, so it is run, and the rules that are wanted are picked from it. */
    public static List<ConformReport.Suite> pick(ConformReport.Suite radio, List<String> rules) {
        requireKnown(rules, rulesOf(List.of(radio)));
        return narrow(List.of(radio), rules);
    }

    public List<ConformReport.Suite> testBoard(BoardLine line, Duration timeout) {
        return testAmongOurs(new Board(line.in(), line.out(), timeout, note -> {})::connect);
    }

    /** Tests the first station that calls the address. */
    public List<ConformReport.Suite> testProcess(Endpoint address) {
        try (Interruption interruption = new Interruption();
                UdpFleet outside = new UdpFleet(address, List.of(UdpFleet.ANY_NAME), terminal::warn)) {
            outside.setWatchdog(interruption::check);
            terminal.note("listening on " + Endpoint.format(outside.localAddress()));
            outside.awaitStations(missing -> terminal.note("waiting for a station"));
            List<ConformReport.Suite> suites =
                    testAmongOurs((name, simRadio, listener) -> outside.connect(UdpFleet.ANY_NAME, simRadio, listener));
            outside.setEnding("");
            return suites;
        }
    }

    /** The outside station takes the first place in each network, and ours take the others. */
    private List<ConformReport.Suite> testAmongOurs(Fleet outside) {
        Fleet fleet =
                (name, simRadio, listener) -> (name.equals(StationUnderTest.NAME) ? outside : Fleet.inProcess(catalog))
                        .connect(name, simRadio, listener);
        return testMacs(fleet, true);
    }

    private List<ConformReport.Suite> testMacs(Fleet fleet, boolean outside) {
        List<Comparison.Run<List<ConformReport.Suite>>> runs = chosen.stream()
                .<Comparison.Run<List<ConformReport.Suite>>>map(
                        protocol -> progress -> testMac(protocol, fleet, outside, progress))
                .toList();
        Workers workers = outside ? new Workers(1) : Workers.oneForEachCore();
        return Comparison.run(runs, workers, share -> terminal.showProgress("conform", share)).stream()
                .flatMap(List::stream)
                .filter(suite -> !suite.findings().isEmpty())
                .toList();
    }

    /** An outside station is tested on the timed radio that the wire protocol gives it. */
    private List<ConformReport.Suite> testMac(
            ProtocolDescriptor protocol, Fleet fleet, boolean outside, DoubleConsumer progress) {
        StationUnderTest subject = new StationUnderTest(
                fleet,
                ProtocolChoice.withDefaults(protocol),
                protocol.claim(),
                scope.seed(),
                outside,
                scope.receivesOnly());
        String name = (outside ? "station with " : "protocol ") + protocol.id();
        Predicate<String> wanted =
                rule -> scope.rules().isEmpty() || scope.rules().contains(rule);

        if (scope.isModern()) {
            return List.of(new ConformReport.Suite(
                    "802.11n, ac and ax, " + name,
                    MacSuite.runOnModernPhys(subject, wanted, scope.networks(), progress)));
        }
        if (outside || !Catalog.runsOnPacketRadio(protocol)) {
            return List.of(new ConformReport.Suite(name, MacSuite.run(subject, wanted, scope.networks(), progress)));
        }
        return List.of(
                new ConformReport.Suite(
                        name, MacSuite.run(subject, wanted, scope.networks(), share -> progress.accept(share / 2))),
                new ConformReport.Suite(
                        name + " on packet radios",
                        MacSuite.runOnPacketRadios(
                                subject, wanted, scope.networks(), share -> progress.accept((1 + share) / 2))));
    }

    private Stream<String> rulesOfProtocols() {
        return chosen.stream().flatMap(protocol -> MacSuite.rulesFor(protocol.id()).stream());
    }

    private static Stream<String> rulesOf(List<ConformReport.Suite> suites) {
        return suites.stream().flatMap(suite -> suite.findings().stream()).map(Finding::rule);
    }

    private static List<ConformReport.Suite> narrow(List<ConformReport.Suite> suites, List<String> rules) {
        return suites.stream()
                .map(suite -> new ConformReport.Suite(
                        suite.subject(),
                        suite.findings().stream()
                                .filter(finding -> rules.isEmpty() || rules.contains(finding.rule()))
                                .toList()))
                .filter(suite -> !suite.findings().isEmpty())
                .toList();
    }

    private static void requireKnown(List<String> rules, Stream<String> names) {
        List<String> known = names.distinct().toList();
        for (String rule : rules) {
            if (!known.contains(rule)) {
                throw new BadInput("--rule: what is tested has no rule " + Suggestions.quote(rule) + "; "
                        + Suggestions.mend(rule, known));
            }
        }
    }

    /** The name is that of a built-in radio, or of a {@link RadioRig} or {@link PacketRadioRig} class. */
    public static ConformReport.Suite testRadio(String name, ClassLoader loader) {
        Class<?> builtIn = BUILT_IN_RADIOS.get(name);
        Class<?> rig = builtIn != null ? builtIn : load(name, loader);
        return new ConformReport.Suite(
                "radio " + name,
                PacketRadioRig.class.isAssignableFrom(rig)
                        ? PacketRadioSuite.run(rigsOf(rig, PacketRadioRig.class))
                        : RadioSuite.run(rigsOf(rig, RadioRig.class)));
    }

    private static Class<?> load(String className, ClassLoader loader) {
        try {
            return Class.forName(className, true, loader);
        } catch (ClassNotFoundException e) {
            throw new BadInput(
                    "--radio: there is no class " + className
                            + "; give its jar with --plugin, or use sim, wire or packet",
                    e);
        }
    }

    private static <R> Supplier<R> rigsOf(Class<?> rig, Class<R> kind) {
        Constructor<? extends R> constructor;
        try {
            constructor = rig.asSubclass(kind).getConstructor();
        } catch (ClassCastException | NoSuchMethodException e) {
            throw new BadInput(
                    "--radio: " + rig.getName() + " must implement " + RadioRig.class.getName()
                            + " or PacketRadioRig, and have a public constructor with no arguments",
                    e);
        }
        return () -> {
            try {
                return constructor.newInstance();
            } catch (ReflectiveOperationException e) {
                throw new RunFailure(
                        "cannot make a " + rig.getName() + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
            }
        };
    }
}
