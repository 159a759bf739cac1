package org.rollcall.conformance;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.medium.ErrorRates;
import org.rollcall.sim.medium.Position;
import org.rollcall.sim.medium.Propagation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;

/** Random networks: every PHY, hidden stations and one-way links, loss, mixed traffic, restarts and legacy stations. */
final class Scenarios {
    /** Traffic and events lie within this many of the PHY's longest frames, so that they overlap. */
    private static final int BUSY_FRAMES = 40;

    private Scenarios() {}

    static Arbitrary<Scenario> any() {
        return Arbitraries.integers()
                .between(2, 7)
                .flatMap(stations -> Combinators.combine(
                                Arbitraries.longs(),
                                radio(),
                                mac(),
                                topology(stations),
                                errors(),
                                flow(stations).list().ofMinSize(1).ofMaxSize(6),
                                event(stations).list().ofMaxSize(10),
                                membership(stations))
                        .as((seed, radio, mac, topology, errors, flows, events, membership) -> {
                            Setup setup = new Setup(stations);
                            setup.seed = seed;
                            setup.errors = errors;
                            // Far longer than any message can take, and free once all are finished.
                            setup.durationNanos = 3_600_000 * Setup.MILLISECOND;
                            Stream.of(List.of(radio, mac, topology, membership), flows, events)
                                    .flatMap(List::stream)
                                    .forEach(part -> part.accept(setup));
                            return setup.scenario();
                        }));
    }

    private static Arbitrary<Consumer<Setup>> radio() {
        return Combinators.combine(Arbitraries.of(Standard.class), flag(), flag(), below(12), below(12))
                .as((standard, shortPreamble, shortSlot, data, control) -> setup -> {
                    setup.phy = Phy.of(standard, shortPreamble, shortSlot);
                    setup.mac.dataRateKbps = setup.phy.rateKbps(data % setup.phy.rateCount());
                    setup.mac.controlRateKbps = setup.phy.rateKbps(control % setup.phy.rateCount());
                });
    }

    private static Arbitrary<Consumer<Setup>> mac() {
        return Combinators.combine(
                        Arbitraries.of(StationConfig.OFF, 0, 500),
                        Arbitraries.of(StationConfig.OFF, 256, 700),
                        Arbitraries.of(7, 1, 3),
                        Arbitraries.of(64, 1, 4),
                        Arbitraries.of(Clock.NEVER, Clock.NEVER, 20 * Setup.MILLISECOND))
                .as((rts, fragment, attempts, queue, lifetime) -> setup -> {
                    setup.mac.rtsThresholdBytes = rts;
                    setup.mac.fragmentThresholdBytes = fragment;
                    setup.mac.retryLimit = attempts;
                    setup.mac.queueCapacity = queue;
                    setup.mac.lifetimeNanos = lifetime;
                });
    }

    private static Arbitrary<Consumer<Setup>> topology(int stations) {
        Arbitrary<List<Position>> places = Combinators.combine(below(8), below(8))
                .as((x, y) -> new Position(100 * x, 100 * y))
                .list()
                .ofSize(stations);
        Arbitrary<Propagation> disk = Combinators.combine(Arbitraries.of(1000, 600, 300), Arbitraries.of(1.0, 1.5))
                .as((range, sensing) -> new Propagation.Disk(range, range * sensing));
        Arbitrary<Propagation> links = Arbitraries.of(0.0, 0.0, 0.3, 1.0, -1.0)
                .list()
                .ofSize(stations * stations)
                .map(losses -> new Propagation.Links(IntStream.range(0, losses.size())
                        .filter(i -> losses.get(i) >= 0 && i / stations != i % stations)
                        .mapToObj(i -> new Propagation.Link(i / stations, i % stations, losses.get(i)))
                        .toList()));
        return Combinators.combine(places, Arbitraries.oneOf(List.of(disk, links)))
                .as((positions, propagation) -> setup -> {
                    Collections.copy(setup.positions, positions);
                    setup.propagation = propagation;
                });
    }

    private static Arbitrary<ErrorRates> errors() {
        return Combinators.combine(
                        Arbitraries.of(0.0, 0.1, 0.5), Arbitraries.of(0.0, 0.1, 0.4), Arbitraries.of(0.0, 0.0, 1e-4))
                .as(ErrorRates::new);
    }

    private static Arbitrary<Consumer<Setup>> membership(int stations) {
        return Combinators.combine(below(stations).set().ofMaxSize(2), below(4 * stations))
                .as((outsiders, legacy) -> setup -> {
                    setup.members = IntStream.range(0, stations)
                            .filter(i -> !outsiders.contains(i))
                            .boxed()
                            .toList();
                    setup.overrides.put(stations - 1 - legacy, Setup.protocol("plain"));
                });
    }

    private static Arbitrary<Consumer<Setup>> flow(int stations) {
        Arbitrary<Destination> to = Arbitraries.of(
                Setup.GROUP,
                Setup.GROUP,
                new Destination.Broadcast(),
                new Destination.Next(),
                new Destination.SomeNeighbors(2));
        return Combinators.combine(
                        below(stations),
                        to,
                        Arbitraries.integers().between(Flow.MIN_SIZE_BYTES, Frame.MAX_MSDU_BYTES),
                        Arbitraries.of(Schedule.Kind.class),
                        Arbitraries.integers().between(1, 40),
                        Arbitraries.of(true, true, true, false),
                        Arbitraries.of(0, 0, 1, 2),
                        below(stations).list().ofMaxSize(1))
                .as((from, destination, size, kind, count, reliable, quorum, expected) -> setup -> {
                    Schedule schedule = new Schedule(kind, 1e9 * count / busyNanos(setup), count, 0, Clock.NEVER, 0);
                    setup.flows.add(new Flow(
                            "flow" + setup.flows.size(),
                            List.of(from),
                            destination,
                            size,
                            schedule,
                            reliable,
                            0,
                            quorum,
                            expected));
                });
    }

    private static Arbitrary<Consumer<Setup>> event(int stations) {
        Arbitrary<Event.Kind> kind = Arbitraries.of(
                Event.Kind.START,
                Event.Kind.START,
                Event.Kind.START,
                Event.Kind.STOP,
                Event.Kind.JOIN,
                Event.Kind.LEAVE);
        return Combinators.combine(below(100_000), kind, below(stations))
                .as((when, what, station) -> setup -> setup.event(busyNanos(setup) * when / 100_000, what, station));
    }

    private static long busyNanos(Setup setup) {
        return (long) BUSY_FRAMES * setup.phy.airtimeNanos(Frame.MAX_MSDU_BYTES, setup.mac.dataRateKbps);
    }

    private static Arbitrary<Integer> below(int bound) {
        return Arbitraries.integers()
                .between(0, bound - 1)
                .withDistribution(net.jqwik.api.RandomDistribution.uniform());
    }

    private static Arbitrary<Boolean> flag() {
        return Arbitraries.of(false, true);
    }
}
