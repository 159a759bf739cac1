package org.rollcall.conformance.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/**
 * Stations with deep queues that all send to one group, for long enough that many messages are under way at once and answers
 * come late. Some have other parameters than the rest, and some walk out of range and come back with all that they knew.
 */
public final class Swarm implements RandomNetwork {
    private static final Position OUT_OF_RANGE = new Position(1000, 0);

    private final RandomScenario random;
    private final ProtocolChoice protocol;
    private final Setup setup;
    private final int stations;
    private final long busyNanos;
    private final String radios;

    /** {@code choices} gives a number from 0 up to, but not including, its argument. */
    public Swarm(IntUnaryOperator choices, ProtocolDescriptor descriptor, boolean onPacketRadios) {
        this(choices, descriptor, onPacketRadios, false);
    }

    private Swarm(IntUnaryOperator choices, ProtocolDescriptor descriptor, boolean onPacketRadios, boolean isModern) {
        // A few stations have time for so many messages that the numbers go round while one of them is away.
        boolean laps = choices.applyAsInt(3) == 2;
        random = new RandomScenario(choices, laps ? 5 : 40, onPacketRadios);
        setup = (isModern ? random.modernised() : random).bare();
        stations = setup.positions.size();
        // Aggregates take the numbers round far sooner.
        busyNanos = Setup.MILLISECOND
                * (laps ? random.oneOf(1000, 1000, 1000, 2000, 2000, 6000) : random.oneOf(300, 1000))
                / (isModern && laps ? 16 : 1);
        protocol = random.choose(descriptor);
        setup.members = IntStream.range(0, stations).boxed().toList();
        if (!isModern) {
            setup.mac.dataRateKbps = laps ? 54_000 : random.oneOf(54_000, 6000);
            setup.mac.controlRateKbps = Math.min(24_000, setup.mac.dataRateKbps);
        }
        setup.mac.queueCapacity = random.oneOf(256, 256, 16);
        setup.mac.retryLimit = random.oneOf(7, 7, 2);
        setup.mac.lifetimeNanos = random.oneOf(Clock.NEVER, 1000 * Setup.MILLISECOND, 50 * Setup.MILLISECOND);
        setup.errors = new ErrorRates(random.oneOf(0.0, 0.05, 0.3), random.oneOf(0.0, 0.05, 0.6), 0);
        if (random.below(4) == 3) {
            setup.mac.beaconIntervalNanos = 100 * Setup.MILLISECOND;
            setup.mac.neighborTimeoutNanos = random.oneOf(5, 200) * setup.mac.beaconIntervalNanos;
        }
        if (random.below(2) == 1) {
            random.setClocksApart();
        }
        int senders = laps ? 1 + random.below(2) : stations - random.below(stations);
        for (int station = 0; station < stations; station++) {
            if (station < senders) {
                addTraffic(station, laps ? 0 : random.oneOf(1000, 300, 4000) / senders);
            }
            if (random.below(5) == 4) {
                setup.overrides.put(station, random.choose(descriptor));
            }
            if (random.below(laps ? 2 : 8) == 1) {
                walkOutAndBack(station);
            }
        }
        random.addEvents(random.below(laps ? 3 : 12), busyNanos);
        radios = isModern ? ", on " + random.finishModern() : random.describeRadios();
    }

    /** The same on 802.11n, ac or ax. */
    public static Swarm modern(IntUnaryOperator choices, ProtocolDescriptor descriptor) {
        return new Swarm(choices, descriptor, false, true);
    }

    @Override
    public ProtocolChoice protocol() {
        return protocol;
    }

    @Override
    public long busyNanos() {
        return busyNanos;
    }

    @Override
    public Scenario scenario(long durationNanos) {
        setup.durationNanos = durationNanos;
        return RandomScenario.fittedTo(protocol, setup.scenario());
    }

    @Override
    public String toString() {
        return protocol.id() + " " + protocol.parameters() + " in a swarm of " + stations + radios;
    }

    /** Reliable messages to the group, and now and then a plain or unicast one between them. A rate of 0 saturates. */
    private void addTraffic(int sender, int perSecond) {
        int sizeBytes = Flow.MIN_SIZE_BYTES + random.below(perSecond == 0 ? 20 : random.oneOf(100, 1500));
        setup.flow(sender, Setup.GROUP, sizeBytes, schedule(perSecond));
        if (random.below(3) == 2) {
            setup.flows.add(new Flow(
                    "flow" + setup.flows.size(),
                    List.of(sender),
                    random.oneOf(new Destination.Next(), Setup.GROUP),
                    sizeBytes,
                    schedule(perSecond == 0 ? random.oneOf(50, 0) : 1 + perSecond / 4),
                    false,
                    0,
                    0,
                    List.of()));
        }
    }

    private Schedule schedule(int perSecond) {
        Schedule.Kind kind = perSecond == 0 ? Schedule.Kind.SATURATED : Schedule.Kind.POISSON;
        return new Schedule(kind, perSecond, Long.MAX_VALUE, 0, busyNanos, 0);
    }

    private void walkOutAndBack(int station) {
        List<Movement.Waypoint> jumps = new ArrayList<>();
        long atNanos = 0;
        for (int walks = 1 + random.below(3), walk = 0; walk < walks; walk++) {
            atNanos += busyNanos / 8000 * random.below(1000) / walks;
            jumps.add(new Movement.Waypoint(atNanos, Position.ORIGIN));
            jumps.add(new Movement.Waypoint(atNanos, OUT_OF_RANGE));
            atNanos += busyNanos * 7 / 8000 * random.below(1000) / walks;
            jumps.add(new Movement.Waypoint(atNanos, OUT_OF_RANGE));
            jumps.add(new Movement.Waypoint(atNanos, Position.ORIGIN));
        }
        setup.movements.put(station, new Movement.Path(jumps));
    }
}
