package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.conformance.suite.StationUnderTest;
import org.rollcall.hal.Rate;
import org.rollcall.host.Catalog;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.wire.Pipe;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;
import org.rollcall.sim.wire.StationEnd;

/** Ways to run a {@link Setup}. */
public final class Runs {
    /** Whether to run what a plain {@code mvn verify} skips or shortens. */
    public static final boolean ALL = System.getenv("ROLLCALL_ALL_TESTS") != null;

    /** Whether to run the long tests. */
    public static final boolean LONG = System.getenv("ROLLCALL_LONG_TESTS") != null;

    public static final Catalog CATALOG = Catalog.registered();

    private Runs() {}

    public static ProtocolChoice protocol(String id) {
        return ProtocolChoice.withDefaults(CATALOG.find(id).orElseThrow());
    }

    /** With its defaults, but for the parameters that are named. */
    public static ProtocolChoice protocol(String id, Map<String, Integer> changes) {
        List<Integer> values = CATALOG.find(id).orElseThrow().parameters().stream()
                .map(parameter -> changes.getOrDefault(parameter.name(), parameter.defaultValue()))
                .toList();
        return new ProtocolChoice(id, id, values, protocol(id).needs());
    }

    /**
     * With its defaults, but for two things. Colliding CTS frames count, without which a group of two gets no data on a
     * disk; and RBRP's cycle is no longer than the largest message needs.
     */
    static ProtocolChoice workable(String id, Scenario scenario) {
        int largest = scenario.flows().stream().mapToInt(Flow::sizeBytes).max().orElse(1);
        return switch (id) {
            case "tang-gerla", "bsma" -> new ProtocolChoice(id, id, List.of(1), List.of());
            case "rbrp" ->
                new ProtocolChoice(id, id, List.of(2, 1, largest), protocol(id).needs());
            default -> protocol(id);
        };
    }

    /** See {@link RandomScenario#fittedTo}. */
    public static Scenario fittedTo(String id, Scenario scenario) {
        return RandomScenario.fittedTo(protocol(id), scenario);
    }

    public static StationUnderTest subject(String id) {
        return subject(id, Fleet.inProcess(CATALOG));
    }

    public static StationUnderTest subject(String id, Fleet fleet) {
        return new StationUnderTest(
                fleet, protocol(id), CATALOG.find(id).orElseThrow().claim(), 1);
    }

    public static RunResult run(Setup setup, String protocol) {
        return run(setup, protocol, Fleet.inProcess(CATALOG), new ArrayList<>());
    }

    public static RunResult run(Setup setup, String protocol, Fleet fleet, List<MessageReport> log) {
        return Simulation.run(
                setup.scenario(),
                workable(protocol, setup.scenario()),
                fleet,
                new Observers(null, log::add, share -> {}));
    }

    public static List<CapturedFrame> capture(Scenario scenario, String protocol) {
        List<CapturedFrame> frames = new ArrayList<>();
        Simulation.run(
                scenario, protocol(protocol), Fleet.inProcess(CATALOG), new Observers(frames::add, null, share -> {}));
        return frames;
    }

    /** Stations behind the wire protocol, in this process. Each answers only when the medium insists. */
    public static Fleet overTheWire() {
        return (name, radio, listener) -> {
            Pipe pipe = new Pipe();
            StationEnd station = new StationEnd(name, pipe.otherEnd(), CATALOG);
            assertThat(Records.readHello(pipe.incoming()).name()).isEqualTo(name);
            Runnable serve = () -> {
                pipe.incoming().discardReadBytes();
                station.serve();
                pipe.outgoing().discardReadBytes();
            };
            return new RemoteStation(name, pipe, serve, radio, listener).connection();
        };
    }

    /** One station gets chosen frames with a bad FCS. */
    public static Fleet damaging(String victim, Predicate<Frame> isDamaged) {
        return ForwardingRadio.fleet(CATALOG, (name, radio) -> new ForwardingRadio(radio) {
            @Override
            public void onReceived(byte[] frame, int length, Rate rate, int rssi, long start, long end) {
                if (name.equals(victim) && isDamaged.test(new Frame(0).wrap(frame, length))) {
                    super.onDamaged(rssi, start, end);
                } else {
                    super.onReceived(frame, length, rate, rssi, start, end);
                }
            }
        });
    }

    /** The long tests give each network to all of these. Elsewhere they take turns, one in so many at a time. */
    public static List<String> inTurn(List<String> protocols, int oneIn, Scenario scenario) {
        int stride = LONG ? 1 : oneIn;
        return IntStream.iterate(Math.floorMod(scenario.seed(), stride), i -> i < protocols.size(), i -> i + stride)
                .mapToObj(protocols::get)
                .toList();
    }
}
