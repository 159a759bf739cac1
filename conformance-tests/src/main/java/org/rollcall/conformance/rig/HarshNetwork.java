package org.rollcall.conformance.rig;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.physics.BitErrors;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Fading;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.physics.PathLoss;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.TimedEvent;

/**
 * A {@link RandomScenario} with hardships drawn from all that a scenario may say. Each is drawn apart from the others,
 * so that they meet. As there, a choice of 0 is always the mildest.
 */
public final class HarshNetwork implements RandomNetwork {

    /** A stream lasts as long as this many short frames. */
    private static final int STREAM_FRAMES = 6000;

    private static final int STREAM_FRAME_BYTES = 50;

    private final RandomScenario random;
    private final List<ProtocolDescriptor> protocols;
    private final Setup setup;
    private final int stations;
    private final long busyNanos;
    private final List<String> hardships = new ArrayList<>();
    private final ProtocolChoice protocol;

    /** The side of the square that the stations are in. */
    private double sideMetres = 700;

    /** {@code choices} gives a number from 0 up to, but not including, its argument. */
    public HarshNetwork(IntUnaryOperator choices, Catalog catalog, String protocolId, boolean onPacketRadios) {
        this(choices, catalog, protocolId, onPacketRadios, false, false);
    }

    private HarshNetwork(
            IntUnaryOperator choices,
            Catalog catalog,
            String protocolId,
            boolean onPacketRadios,
            boolean hasAccessPoints,
            boolean isModern) {
        boolean isCrowd = choices.applyAsInt(8) == 7;
        random = new RandomScenario(choices, isCrowd ? 60 : 7, onPacketRadios);
        if (hasAccessPoints) {
            random.useAccessPoints();
        }
        setup = (isModern ? random.modernised() : random).draw();
        stations = setup.positions.size();
        busyNanos = random.busyNanos();
        protocols = catalog.all().stream()
                .filter(each -> !onPacketRadios || Catalog.runsOnPacketRadio(each))
                .filter(each -> !hasAccessPoints || each.runsInBss())
                .toList();
        ProtocolDescriptor descriptor = catalog.find(protocolId).orElseThrow();
        protocol = random.choose(descriptor);
        perhaps(4, "fading", this::fade);
        perhaps(3, "long links", this::stretchLinks);
        perhaps(3, "drift", random::setClocksApart);
        if (onPacketRadios) {
            perhaps(3, "unlike radios", random::setPacketRadiosApart);
        } else {
            perhaps(8, "slow radios", this::slowRadiosDown);
        }
        perhaps(4, "movement", this::move);
        perhaps(4, "learnt members", this::learn);
        perhaps(4, "heavy loss", this::loseMost);
        perhaps(3, "a second group", this::addGroup);
        perhaps(3, "twin senders", this::addTwins);
        perhaps(3, "bursts of restarts", this::restartInBursts);
        perhaps(4, "mixed protocols", () -> mixProtocols(descriptor));
        perhaps(4, "extreme limits", this::pushLimits);
        if (onPacketRadios) {
            perhaps(6, "overlapping lives", this::overlapLives);
        } else {
            perhaps(isCrowd ? 48 : 12, "laps", this::lapNumbers);
        }
        if (!isCrowd) {
            perhaps(6, "long waits", this::makeWaitsLong);
        }
        if (isCrowd) {
            // Polling a crowd takes time by the square of its size, so its backlog and its rounds are kept short.
            setup.mac.queueCapacity = Math.min(setup.mac.queueCapacity, 64);
            setup.mac.retryLimit = Math.min(setup.mac.retryLimit, 3);
            perhaps(2, "a long stream", this::stream);
        }
        if (isModern) {
            hardships.add(random.finishModern());
        }
        if (hasAccessPoints) {
            endWaitsForLinks();
        }
    }

    /** The same on 802.11n, ac or ax. A third of them have access points, if the protocol can run there. */
    public static HarshNetwork modern(IntUnaryOperator choices, Catalog catalog, String protocolId) {
        boolean hasAccessPoints = choices.applyAsInt(3) == 2
                && catalog.find(protocolId).orElseThrow().runsInBss();
        return new HarshNetwork(choices, catalog, protocolId, false, hasAccessPoints, true);
    }

    /** The same on timed radios, with one access point or several. */
    public static HarshNetwork withAccessPoints(IntUnaryOperator choices, Catalog catalog, String protocolId) {
        return new HarshNetwork(choices, catalog, protocolId, false, true, false);
    }

    @Override
    public ProtocolChoice protocol() {
        return protocol;
    }

    @Override
    public long busyNanos() {
        return 4 * busyNanos;
    }

    @Override
    public Scenario scenario(long durationNanos) {
        setup.durationNanos = durationNanos;
        return RandomScenario.fittedTo(protocol, setup.scenario());
    }

    @Override
    public String toString() {
        return protocol.id() + " " + protocol.parameters() + " on " + stations + " stations with " + hardships
                + random.describeRadios();
    }

    /** A station that finds no access point keeps its messages for ever. An access point must end its own by itself. */
    private void endWaitsForLinks() {
        hardships.add("access points " + setup.accessPoints);
        long lastNanos =
                setup.events.stream().mapToLong(TimedEvent::atNanos).max().orElse(0);
        IntStream.range(0, stations)
                .filter(station -> !setup.accessPoints.contains(station))
                .forEach(station -> setup.stop(lastNanos + 24 * busyNanos, station));
    }

    private void perhaps(int oneIn, String name, Runnable hardship) {
        if (random.below(oneIn) == oneIn - 1) {
            hardships.add(name);
            hardship.run();
        }
    }

    /** Near the edge of range, so that each listener captures another frame of those that collide. */
    private void fade() {
        long coherenceNanos = random.oneOf(0L, 0L, 100_000L, busyNanos);
        setup.propagation = new Propagation.Waves(
                new PathLoss.Friis(5.18e9),
                random.oneOf(0.0, 8.0),
                random.oneOf(
                        new Fading.Rician(0, coherenceNanos),
                        new Fading.Nakagami(0.5, coherenceNanos),
                        new Fading.Rician(5, coherenceNanos)),
                BitErrors.NONE);
        sideMetres = random.oneOf(300.0, 30.0);
        setup.positions.replaceAll(before -> anywhere());
    }

    /** Some stations stay near each other, so that replies from near and far cross. */
    private void stretchLinks() {
        sideMetres = random.oneOf(3e3, 12e3, 30e3, 70e3, setup.propagation instanceof Propagation.Disk ? 70e3 : 1000e3);
        setup.positions.replaceAll(near -> random.below(2) == 0 ? near : anywhere());
        if (setup.propagation instanceof Propagation.Disk) {
            double range = sideMetres * random.oneOf(1.42, 0.8);
            setup.propagation = new Propagation.Disk(range, range);
        } else if (setup.propagation instanceof Propagation.Waves waves) {
            // Free space, at a frequency that brings the range to about the side.
            PathLoss farReaching = new PathLoss.Friis(5.18e9 * 366 / sideMetres);
            setup.propagation = new Propagation.Waves(farReaching, waves.shadowingDb(), waves.fading(), BitErrors.NONE);
        }
        setup.mac.maxDistanceMetres =
                random.oneOf(setup.mac.maxDistanceMetres, (int) Math.min(100e3, 1.42 * sideMetres), 0);
    }

    private void slowRadiosDown() {
        for (int station = 0; station < stations; station++) {
            if (random.below(2) == 1) {
                Delays delays = new Delays(
                        random.oneOf(0, 1000, 4000, 15_000, 100_000, 1_000_000),
                        random.oneOf(Delays.ORDINARY_TURNAROUND, 1, 8000, 1_000_000),
                        random.cardOf(station).delays().driftPpb(),
                        random.oneOf(0, 0, 1000, 30_518, 1_000_000));
                setup.cards.put(station, random.cardOf(station).with(delays));
            }
        }
    }

    /** Fast enough to cross the square while messages are under way. */
    private void move() {
        if (setup.propagation instanceof Propagation.Links) {
            return;
        }
        for (int station = 0; station < stations; station++) {
            if (random.below(2) == 1) {
                long legNanos = busyNanos * random.oneOf(1, 4, 100) / 4;
                setup.movements.put(
                        station,
                        new Movement.Path(IntStream.rangeClosed(1, 1 + random.below(4))
                                .mapToObj(leg -> new Movement.Waypoint(leg * legNanos, anywhere()))
                                .toList()));
            }
        }
        if (random.below(4) < 3) {
            learn();
        }
    }

    private void learn() {
        setup.mac.beaconIntervalNanos = Math.min(60_000 * Setup.MILLISECOND, busyNanos * random.oneOf(4, 1, 16) / 4);
        setup.mac.neighborTimeoutNanos = random.oneOf(5, 2, 60) * setup.mac.beaconIntervalNanos;
        setup.neighbors = random.oneOf(0, 0, 1, 3);
    }

    /** Members that hear control frames and no data, the reverse, and long outages. */
    private void loseMost() {
        ErrorRates.Bursts outages = new ErrorRates.Bursts(busyNanos / 8, busyNanos * random.oneOf(1, 16) / 8, 0, 1);
        setup.errors = new ErrorRates(
                random.oneOf(0.8, 1.0, 0.99, 0.3, 0.0),
                random.oneOf(0.0, 0.0, 0.3, 0.9),
                0,
                random.below(3) == 2 ? outages : null);
    }

    /** Its numbers run beside the first group's. */
    private void addGroup() {
        setup.otherGroups.add(new Group(
                "second",
                Group.defaultAddress(1),
                IntStream.range(0, stations)
                        .filter(station -> random.below(3) < 2)
                        .boxed()
                        .toList()));
        int sender = setup.flows.get(0).senders().get(0);
        setup.flow(sender, new Destination.ToGroup(1), shortSize(), Setup.saturated(1 + random.below(40)));
    }

    /** Senders with frames of one length, whose exchanges keep in step when they collide. */
    private void addTwins() {
        int size = shortSize();
        for (int twins = 2 + random.below(3); twins > 0; twins--) {
            setup.flow(
                    random.below(Math.min(stations, 3)),
                    random.oneOf(Setup.GROUP, new Destination.Broadcast(), new Destination.Next()),
                    size,
                    Setup.saturated(10 + random.below(100)));
        }
    }

    /** A sender comes back before the replies to its last life have arrived, again and again. */
    private void restartInBursts() {
        for (int bursts = 1 + random.below(3); bursts > 0; bursts--) {
            Flow flow = setup.flows.get(random.below(setup.flows.size()));
            restartInABurst(random.below(4) < 3 ? flow.senders().get(0) : random.below(stations));
        }
    }

    private void restartInABurst(int station) {
        int mostGapNanos = random.oneOf(20_000_000, 3_000_000, 300_000);
        long atNanos = busyNanos * random.below(1000) / 4000;
        setup.flow(station, random.oneOf(new Destination.Next(), Setup.GROUP), shortSize(), Setup.saturated(200));
        for (int restarts = 2 + random.below(60); restarts > 0; restarts--) {
            atNanos += random.below(mostGapNanos);
            setup.start(atNanos, station);
        }
    }

    /** A sender's frames leave at once and reach the others' hosts late, so those of many of its lives arrive mixed. */
    private void overlapLives() {
        int sender = random.below(stations);
        int jitterNanos = random.oneOf(100_000_000, 30_000_000, PacketCard.MAX_DELAY_NANOS);
        for (int station = 0; station < stations; station++) {
            Card card = random.cardOf(station);
            setup.cards.put(
                    station,
                    card.with(requireNonNull(card.packet()).withDelays(0, station == sender ? 0 : jitterNanos)));
        }
        restartInABurst(sender);
    }

    private void mixProtocols(ProtocolDescriptor own) {
        for (int station = 0; station < stations; station++) {
            if (random.below(2) == 1) {
                setup.overrides.put(
                        station,
                        random.choose(random.below(4) == 0 ? own : protocols.get(random.below(protocols.size()))));
            }
        }
    }

    private void pushLimits() {
        setup.mac.retryLimit = random.oneOf(2, 1, 30, 255);
        setup.mac.longRetryLimit = random.oneOf(4, 1, 255);
        setup.mac.queueCapacity = random.oneOf(2, 1, 300, 5000);
        setup.mac.lifetimeNanos = random.oneOf(Clock.NEVER, 10_000L, 850_000L, 5 * Setup.MILLISECOND, busyNanos);
    }

    /** The sequence numbers go round, perhaps while a member is away or hears no data. */
    private void lapNumbers() {
        setup.mac.retryLimit = random.oneOf(2, 1, 3);
        int count = Frame.SEQUENCE_NUMBERS + 300 + random.below(Frame.SEQUENCE_NUMBERS);
        setup.flow(
                random.below(stations),
                random.oneOf(Setup.GROUP, new Destination.Broadcast(), new Destination.Next()),
                Flow.MIN_SIZE_BYTES,
                Setup.saturated(count));
        if (random.below(4) > 0) {
            setup.errors = new ErrorRates(random.oneOf(1.0, 1.0, 0.999, 0.9), 0, 0);
        }
    }

    /** Long, slow frames from every station, so that clocks part during a frame, and far more between a sender's turns. */
    private void makeWaitsLong() {
        setup.mac.dataRateKbps = setup.phy.lowestRate().kbps();
        setup.mac.dataMcs = Math.min(setup.mac.dataMcs, 0);
        setup.errors = new ErrorRates(random.oneOf(0.3, 0.0, 0.6), 0, 0);
        random.setClocksApart();
        for (int station = 0; station < stations; station++) {
            setup.flow(
                    station,
                    random.oneOf(Setup.GROUP, new Destination.Broadcast(), new Destination.Next()),
                    Frame.MAX_MSDU_BYTES,
                    Setup.saturated(1 + random.below(150)));
        }
    }

    /** It ends at a time, so that a protocol with many frames a message takes no longer. Aggregates and short lifetimes reach its count first. */
    private void stream() {
        long frameNanos =
                (long) setup.phy.difsNanos() + setup.mac.dataRate(setup.phy).airtimeNanos(STREAM_FRAME_BYTES);
        setup.flow(
                random.below(stations),
                random.oneOf(new Destination.Broadcast(), Setup.GROUP),
                Flow.MIN_SIZE_BYTES + random.below(20),
                new Schedule(Schedule.Kind.SATURATED, 0, 3L * STREAM_FRAMES, 0, STREAM_FRAMES * frameNanos, 0));
    }

    private Position anywhere() {
        return new Position(
                sideMetres * random.below(101) / 100, sideMetres * random.below(101) / 100, random.oneOf(0, 0, 0, 30));
    }

    private int shortSize() {
        return random.oneOf(100, Flow.MIN_SIZE_BYTES, 500, 1500);
    }
}
