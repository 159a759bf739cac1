package org.rollcall.conformance.rig;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.physics.BandPlan;
import org.rollcall.sim.physics.BitErrors;
import org.rollcall.sim.physics.CaptureEffect;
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
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;

/**
 * A random network: any PHY, hidden stations and one-way links, loss, mixed traffic, restarts and legacy stations. It is
 * built from a stream of choices in which 0 is always the simplest, so shrinking the choices shrinks the network.
 */
public final class RandomScenario {
    /** Traffic and events lie within this many of the longest frames, so that they overlap. */
    private static final int BUSY_FRAMES = 40;

    /** At the fastest rates, a frame's access and its reply take longer than the frame. */
    private static final int LEAST_FRAME_NANOS = 250_000;

    /** And within this many of a packet radio's longest delays more. */
    private static final int BUSY_DELAYS = 4;

    /** Parameters that size tables are drawn no larger than this, to keep a run quick. */
    private static final int LARGEST_PARAMETER = 10_000;

    /** With access points, they also lie within this many beacon intervals. */
    private static final int BUSY_BEACONS = 24;

    /** An interval has room for at least so many beacons of about this length. */
    private static final int BEACONS_A_PERIOD = 8;

    private static final int BEACON_BYTES = 100;

    private final IntUnaryOperator choices;
    private final int stations;
    private final Setup setup;

    /** Null before 802.11n. */
    private @Nullable ModernRadios modern;

    /** Null for timed radios. */
    private final @Nullable PacketCard packet;

    private int firstSender;
    private boolean hasAccessPoints;

    RandomScenario(IntUnaryOperator choices, int mostStations, boolean onPacketRadios) {
        this.choices = choices;
        stations = 2 + below(mostStations - 1);
        setup = new Setup(stations);
        packet = onPacketRadios ? RandomPacketCard.draw(choices) : null;
    }

    /** {@code choices} gives a number from 0 up to, but not including, its argument. */
    public static Scenario from(IntUnaryOperator choices) {
        return from(choices, 0);
    }

    /** The same, but the flows of the stations before {@code firstSender} go to that one. */
    public static Scenario from(IntUnaryOperator choices, int firstSender) {
        return from(choices, false, firstSender);
    }

    /** The same on packet radios, which may have short frames, and may delay, reorder, double and drop them. */
    public static Scenario onPacketRadios(IntUnaryOperator choices) {
        return from(choices, true, 0);
    }

    /** The same on 802.11n, ac or ax, with categories, and perhaps stations of other generations after the first. */
    public static Scenario modern(IntUnaryOperator choices, int firstSender) {
        return from(new RandomScenario(choices, 7, false).modernised(), firstSender);
    }

    /** A network with one access point or several, which the other stations join. Half are on 802.11n, ac or ax. */
    public static Scenario withAccessPoints(IntUnaryOperator choices) {
        RandomScenario network = new RandomScenario(choices, 7, false);
        network.useAccessPoints();
        Setup setup = network.draw();
        if (network.below(2) == 1) {
            network.learn();
        }
        network.stopAll();
        return setup.scenario();
    }

    /** The scenario itself, unless its stations' own PHYs keep the protocol from running. All then get the shared one. */
    public static Scenario fittedTo(ProtocolChoice protocol, Scenario scenario) {
        return scenario.timetableConflict(protocol).isEmpty() ? scenario : scenario.withSharedPhy();
    }

    private static Scenario from(IntUnaryOperator choices, boolean onPacketRadios, int firstSender) {
        return from(new RandomScenario(choices, 7, onPacketRadios), firstSender);
    }

    private static Scenario from(RandomScenario network, int firstSender) {
        network.firstSender = firstSender;
        Setup setup = network.draw();
        if (network.below(4) == 3) {
            network.learn();
        }
        return setup.scenario();
    }

    /** Comes before {@link #draw}. */
    void useAccessPoints() {
        hasAccessPoints = true;
        if (below(2) == 1) {
            modernised();
        }
    }

    /** One clean cell with no traffic, on 802.11a unless it is modern. */
    Setup bare() {
        setup.seed = below(1_000_000);
        if (modern != null) {
            modern.drawRadios();
        }
        fitPacketRadios();
        return setup;
    }

    /** With stations that are told their neighbours. */
    Setup draw() {
        setup.seed = below(1_000_000);
        // Far longer than any message can take, and free once all are finished.
        setup.durationNanos = 3_600_000 * Setup.MILLISECOND;
        chooseRadio();
        if (hasAccessPoints) {
            chooseAccessPoints();
        }
        boolean oneCleanCell = below(4) == 0;
        if (!oneCleanCell) {
            chooseTopology();
            setup.errors = new ErrorRates(oneOf(0.0, 0.1, 0.5), oneOf(0.0, 0.1, 0.4), oneOf(0.0, 0.0, 1e-4));
        }
        setup.members = IntStream.range(0, stations)
                .filter(station -> below(5) < 4)
                .boxed()
                .toList();
        if (below(4) == 3) {
            setup.overrides.put(1 + below(stations - 1), new ProtocolChoice("plain", "plain", List.of(), List.of()));
        }
        for (int flows = 1 + below(6); flows > 0; flows--) {
            addFlow();
        }
        if (modern != null) {
            modern.drawCategories();
        }
        addEvents(oneCleanCell ? 0 : below(11), busyNanos());
        if (below(4) == 3) {
            setup.mac.coordinator = StationSpec.defaultAddress(below(stations));
        }
        fitPacketRadios();
        return setup;
    }

    /** Comes before {@link #draw}. */
    RandomScenario modernised() {
        modern = new ModernRadios(this, setup);
        return this;
    }

    /** Gives the flows so far their categories anew, and returns words to add to the name of a modern network. */
    String finishModern() {
        ModernRadios radios = requireNonNull(modern);
        radios.drawCategories();
        return radios.toString();
    }

    /** Restarts, stops, joins and leaves, at any moment within this time. */
    void addEvents(int count, long withinNanos) {
        for (int events = 0; events < count; events++) {
            BiConsumer<Long, Integer> event = this.<BiConsumer<Long, Integer>>oneOf(
                    setup::start, setup::start, setup::start, setup::stop, setup::join, setup::leave);
            event.accept(withinNanos * below(100_000) / 100_000, below(stations));
        }
    }

    /** A protocol with its defaults, or with parameters from the ends of their ranges. */
    ProtocolChoice choose(ProtocolDescriptor descriptor) {
        boolean keepsDefaults = below(2) == 0;
        List<Integer> values = descriptor.parameters().stream()
                .map(parameter -> keepsDefaults ? parameter.defaultValue() : extremeOf(parameter))
                .toList();
        return new ProtocolChoice(descriptor.id(), descriptor.id(), values, descriptor.needs());
    }

    void setClocksApart() {
        int mostPpb = oneOf(20_000, 100_000, 1_000_000, 1_000_000);
        for (int station = 0; station < stations; station++) {
            int driftPpb = oneOf(0, mostPpb, -mostPpb, below(2 * mostPpb) - mostPpb);
            setup.cards.put(station, cardOf(station).with(new Delays(0, Delays.ORDINARY_TURNAROUND, driftPpb, 0)));
        }
    }

    void setPacketRadiosApart() {
        for (int station = 0; packet != null && station < stations; station++) {
            setup.cards.put(station, cardOf(station).with(RandomPacketCard.draw(choices, packet.largestFrameBytes())));
        }
    }

    Card cardOf(int station) {
        return setup.cards.getOrDefault(station, setup.card != null ? setup.card : Card.ordinary(setup.phy.standard()));
    }

    /** Words to add to the name of a network. */
    String describeRadios() {
        return packet == null ? "" : ", on " + packet;
    }

    private int extremeOf(Parameter parameter) {
        int most = Math.max(parameter.min(), Math.min(parameter.max(), LARGEST_PARAMETER));
        return oneOf(parameter.defaultValue(), parameter.min(), most, Math.min(most, parameter.min() + below(5)));
    }

    /** The settings of DCF's unicast and of contention-free periods mean nothing there. */
    private void fitPacketRadios() {
        if (packet != null) {
            setup.card = cardOf(0).with(packet);
            setup.mac.rtsThresholdBytes = StationConfig.OFF;
            setup.mac.fragmentThresholdBytes = StationConfig.OFF;
            setup.mac.coordinator = Address.NONE;
        }
    }

    private void learn() {
        setup.mac.beaconIntervalNanos = busyNanos() / 4;
        setup.mac.neighborTimeoutNanos = oneOf(5, 2) * setup.mac.beaconIntervalNanos;
        if (!hasAccessPoints) {
            stopAll();
        }
    }

    /** Beacons never end, so the run must be short. Stopping the stations ends what is left of their messages. */
    private void stopAll() {
        setup.durationNanos = 9 * busyNanos();
        for (int station = 0; station < stations; station++) {
            setup.stop(8 * busyNanos(), station);
        }
    }

    /** Beacons come so often that stations join, and lose their access point, while messages are under way. */
    private void chooseAccessPoints() {
        long beaconNanos = setup.phy.rateUpToKbps(setup.mac.controlRateKbps).airtimeNanos(BEACON_BYTES);
        long periodNanos = Math.max(busyNanos() / BUSY_BEACONS, BEACONS_A_PERIOD * beaconNanos);
        setup.mac.beaconPeriodUnits = (int) (periodNanos / Beacon.UNIT_NANOS) + 1;
        for (int count = oneOf(1, 1, 2, 3); count > 0; count--) {
            setup.accessPoints.add(below(stations));
        }
        setup.mac.neighborTimeoutNanos = oneOf(60, 10, 3) * busyNanos() / BUSY_BEACONS;
        setup.mac.relayCapacity = oneOf(64, 1, 4);
    }

    private void chooseRadio() {
        Standard standard = oneOf(Standard.DOT11A, Standard.DOT11B, Standard.DOT11G, Standard.DOT11P, Standard.FHSS);
        setup.phy = Phy.of(standard, below(2) == 1, below(2) == 1);
        setup.mac.dataRateKbps = setup.phy.rateAt(below(setup.phy.rateCount())).kbps();
        setup.mac.controlRateKbps =
                setup.phy.rateAt(below(setup.phy.rateCount())).kbps();
        setup.mac.rtsThresholdBytes = oneOf(StationConfig.OFF, 0, 500);
        setup.mac.fragmentThresholdBytes = oneOf(StationConfig.OFF, 256, 700);
        setup.mac.retryLimit = oneOf(7, 1, 3);
        setup.mac.queueCapacity = oneOf(64, 1, 4);
        setup.mac.lifetimeNanos = oneOf(Clock.NEVER, Clock.NEVER, 20 * Setup.MILLISECOND);
        if (modern != null) {
            modern.drawRadios();
        }
    }

    private void chooseTopology() {
        setup.positions.replaceAll(origin -> new Position(100 * below(8), 100 * below(8)));
        int model = below(3);
        if (model == 2) {
            chooseWaves();
            return;
        }
        if (model == 0) {
            double range = oneOf(1000, 600, 300);
            setup.propagation = new Propagation.Disk(range, range * oneOf(1.0, 1.5));
            return;
        }
        List<Propagation.Link> links = new ArrayList<>();
        for (int pair = 0; pair < stations * stations; pair++) {
            if (pair / stations != pair % stations && below(5) < 4) {
                links.add(new Propagation.Link(pair / stations, pair % stations, oneOf(0.0, 0.0, 0.3, 1.0)));
            }
        }
        setup.propagation = new Propagation.Links(links);
    }

    /** Real powers, with a range of some 400 m, and perhaps one station on the move. */
    private void chooseWaves() {
        setup.propagation = new Propagation.Waves(
                new PathLoss.TwoRay(new PathLoss.Friis(5.18e9), 1.5),
                oneOf(0.0, 4.0),
                below(3) == 2 ? Fading.RAYLEIGH : Fading.NONE,
                oneOf(BitErrors.values()));
        Card usual = Card.ordinary(setup.phy.standard());
        Card.ToneSense tone = new Card.ToneSense(0, 5000, 0, oneOf(0.0, 0.2));
        setup.card = new Card(
                usual.powerDbm(),
                usual.noiseDbm(),
                usual.sensitivity(),
                usual.carrierDbm(),
                usual.energyDbm(),
                oneOf(CcaMode.EITHER, CcaMode.ENERGY, CcaMode.CARRIER, CcaMode.BOTH),
                oneOf(CaptureEffect.values()),
                oneOf(10.0, 3.0),
                Collections.nCopies(Tone.COUNT, tone),
                0,
                Map.of(),
                Delays.NONE,
                null);
        setup.band = new BandPlan(oneOf(40, 0), oneOf(8, 1, 2), below(2) == 1);
        if (below(3) == 2) {
            setup.movements.put(
                    below(stations),
                    new Movement.Path(List.of(new Movement.Waypoint(1000 * busyNanos(), Position.ORIGIN))));
        }
    }

    private void addFlow() {
        int count = 1 + below(40);
        Schedule.Kind kind = oneOf(Schedule.Kind.SATURATED, Schedule.Kind.CONSTANT, Schedule.Kind.POISSON);
        setup.flows.add(new Flow(
                "flow" + setup.flows.size(),
                List.of(Math.max(firstSender, below(stations))),
                oneOf(
                        Setup.GROUP,
                        Setup.GROUP,
                        new Destination.Broadcast(),
                        new Destination.Next(),
                        new Destination.SomeNeighbors(2)),
                Flow.MIN_SIZE_BYTES + below(oneOf(100, Frame.MAX_MSDU_BYTES - Flow.MIN_SIZE_BYTES + 1)),
                new Schedule(kind, 1e9 * count / (double) busyNanos(), count, 0, Clock.NEVER, 0),
                below(4) < 3,
                0,
                oneOf(0, 0, 1, 2),
                below(2) == 0 ? List.of() : List.of(below(stations))));
    }

    long busyNanos() {
        long busyNanos = (long) BUSY_FRAMES
                        * Math.max(
                                LEAST_FRAME_NANOS, setup.mac.dataRate(setup.phy).airtimeNanos(Frame.MAX_MSDU_BYTES))
                + (packet == null ? 0 : BUSY_DELAYS * packet.longestDelayNanos());
        return setup.accessPoints.isEmpty()
                ? busyNanos
                : Math.max(busyNanos, (long) BUSY_BEACONS * setup.mac.beaconPeriodUnits * Beacon.UNIT_NANOS);
    }

    int below(int bound) {
        return choices.applyAsInt(bound);
    }

    @SafeVarargs
    final <T> T oneOf(T... options) {
        return options[below(options.length)];
    }
}
