package org.rollcall.conformance.fuzz;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.rig.Faults;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.conformance.suite.StationUnderTest;
import org.rollcall.conformance.suite.StationWatchdog;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Wake;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.wire.RemoteStation;

/** Runs an {@link Episode}. */
final class LiveTrial {
    /** Decides what a station gets in place of a reception: null for the real frame. */
    interface Forger {
        @Nullable
        String forge(int reception, byte[] frame, int length);
    }

    private static final int STATIONS = 3;
    private static final int NOISY_MESSAGES = 30;

    /** 802.11ax has the most to go wrong, and gets half the episodes. */
    private static final List<Standard> MODERN =
            List.of(Standard.DOT11AX, Standard.DOT11N, Standard.DOT11AX, Standard.DOT11AC);

    /** The noise stops here, and a lifetime keeps the noisy traffic from outlasting it by much. */
    private static final long QUIET_NANOS = 5_000 * Setup.MILLISECOND;

    /** Many times what an episode takes. A station that is woken more is going round in circles. */
    private static final int MOST_WAKES = 2_000_000;

    /** Each wake of an outside station is a round trip, so it is stopped sooner: after so many with nothing heard. */
    private static final int MOST_IDLE_WAKES = 50_000;

    private final Catalog catalog;
    private final Episode episode;
    private final Forger forger;
    private final StationWatchdog watchdog;

    private int receptions;
    private int wakes;

    /** {@code outside} takes the first station's place. Of the episode's forgeries, only the forger need know. */
    LiveTrial(Catalog catalog, Episode episode, @Nullable OutsideStation outside, Forger forger) {
        this.catalog = catalog;
        this.episode = episode;
        this.forger = forger;
        Fleet ours = !episode.target().isOutside()
                ? ForwardingRadio.fleet(catalog, (name, radio) -> new Forging(radio))
                : Fleet.inProcess(catalog);
        watchdog = new StationWatchdog((name, radio, host) -> outside != null && name.equals(StationUnderTest.NAME)
                ? tapped(outside.connect(name, radio, host))
                : ours.connect(name, radio, host));
    }

    /** What went wrong, or null. Up to its first colon, the text names the kind of fault. */
    @Nullable
    String run() {
        ProtocolChoice choice =
                ProtocolChoice.withDefaults(catalog.find(episode.protocol()).orElseThrow());
        RunResult result;
        try {
            result = Simulation.run(scenario(), choice, watchdog, Observers.NONE);
        } catch (RuntimeException | StackOverflowError e) {
            watchdog.settle();
            return e instanceof RunFailure ? e.getMessage() : "a station threw " + Faults.describe(e);
        }
        if (result.total().messages().pending() > 0) {
            return "a station is stuck: messages never got an outcome";
        }
        boolean recovered = result.flows().stream()
                .skip(2L * (STATIONS - firstSender()))
                .allMatch(flow -> flow.measures().messages().complete() == 1);
        return recovered ? null : "a station is stuck: after the noise, a message did not reach everyone";
    }

    /** Whether the outside station left a step unanswered. */
    boolean hasLostStation() {
        return watchdog.isLost();
    }

    private Fleet.Connection tapped(Fleet.Connection connection) {
        if (!(connection.driver() instanceof RemoteStation remote)) {
            throw new RunFailure("the station is not connected");
        }
        remote.interpose(Watched::new);
        return connection;
    }

    private int firstSender() {
        return episode.target() == Episode.Target.RECEIVER ? 1 : 0;
    }

    /** Saved failures count receptions in this scenario, so it must stay as it is. */
    private Scenario scenario() {
        long seed = episode.seed();
        Setup setup = new Setup(STATIONS);
        setup.seed = seed;
        setup.durationNanos = 6 * QUIET_NANOS;
        setup.members = List.of(0, 1, 2);
        setup.mac.dataRateKbps = 54_000;
        setup.mac.fragmentThresholdBytes = 256;
        setup.mac.rtsThresholdBytes = 200;
        setup.mac.queueCapacity = 4;
        // Half the episodes have beacons, and a third a named coordinator.
        setup.mac.beaconIntervalNanos = (seed & 1) * 200 * Setup.MILLISECOND;
        setup.mac.coordinator = seed % 3 == 0 ? StationSpec.defaultAddress(1) : Address.NONE;
        setup.mac.lifetimeNanos = 200 * Setup.MILLISECOND;
        if (episode.isModern()) {
            setup.phy = Phy.of(MODERN.get((int) (seed >> 1 & 3)));
            setup.mac.dataMcs = 7;
            setup.mac.autoRate = (seed >> 3 & 3) == 0;
            setup.mac.fragmentThresholdBytes = StationConfig.OFF;
            setup.mac.queueCapacity = 8;
        }
        for (int station = firstSender(); station < STATIONS; station++) {
            setup.flow(station, Setup.GROUP, 40, Setup.saturated(NOISY_MESSAGES));
            setup.flow(station, new Destination.Next(), 20 + 220 * station, Setup.saturated(NOISY_MESSAGES));
        }
        for (int turn = 0; turn < 2 * STATIONS; turn++) {
            Destination to = turn < STATIONS ? Setup.GROUP : new Destination.Next();
            long atNanos = 4 * QUIET_NANOS + turn * 1000L * Setup.MILLISECOND;
            if (turn % STATIONS >= firstSender()) {
                setup.flow(turn % STATIONS, to, 300, Setup.once(atNanos));
            }
            // One member at a time, since some protocols cannot serve two at one point.
            setup.join(atNanos - 500 * Setup.MILLISECOND, (turn + 1) % STATIONS);
            setup.leave(atNanos - 500 * Setup.MILLISECOND, (turn + 2) % STATIONS);
            if (episode.target() == Episode.Target.BSS) {
                // Or the sender would be a second member of its access point's message.
                setup.leave(atNanos - 500 * Setup.MILLISECOND, turn % STATIONS);
            }
        }
        if (episode.target() == Episode.Target.BSS) {
            addAccessPoint(setup);
        }
        return setup.start(20 * Setup.MILLISECOND, 0).scenario();
    }

    /** Forgeries are aimed at the first station, so that is the access point in half the episodes. */
    private void addAccessPoint(Setup setup) {
        setup.accessPoints.add((int) (episode.seed() >> 1 & 1));
        setup.mac.beaconPeriodUnits = 40;
        setup.mac.relayCapacity = 4;
        // An access point believes what it is told of a station's groups until they next change.
        for (int station = 0; station < STATIONS; station++) {
            setup.leave(2 * QUIET_NANOS, station).join(3 * QUIET_NANOS, station);
        }
    }

    private class Forging extends ForwardingRadio {
        // Of the aggregate in hand.
        private boolean hasGoodSubframe;
        private int aggregateRssi;
        private long aggregateStartNanos;

        Forging(Radio radio) {
            super(radio);
        }

        /** A frame that was for another station may be forged into one that needs an answer. */
        @Override
        public void wakeOn(int events) {
            super.wakeOn(events | Wake.OTHER_FRAME);
        }

        @Override
        public void onReceived(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
            byte[] bytes = insteadOf(frame, length, endNanos);
            if (bytes == null) {
                super.onDamaged(rssiCentiDbm, startNanos, endNanos);
            } else {
                super.onReceived(bytes, bytes.length, rate, rssiCentiDbm, startNanos, endNanos);
            }
        }

        @Override
        public void onSubchannelFrame(
                int subchannel, byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
            byte[] bytes = insteadOf(frame, length, endNanos);
            if (bytes != null) {
                super.onSubchannelFrame(subchannel, bytes, bytes.length, rate, rssiCentiDbm, startNanos, endNanos);
            }
        }

        @Override
        public void onSubframe(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
            aggregateRssi = rssiCentiDbm;
            aggregateStartNanos = startNanos;
            byte[] bytes = insteadOf(frame, length, endNanos);
            if (bytes != null) {
                hasGoodSubframe = true;
                super.onSubframe(bytes, bytes.length, rate, rssiCentiDbm, startNanos, endNanos);
            }
        }

        @Override
        public void onAggregateEnd(long endNanos) {
            if (hasGoodSubframe) {
                super.onAggregateEnd(endNanos);
            } else {
                super.onDamaged(aggregateRssi, aggregateStartNanos, endNanos);
            }
            hasGoodSubframe = false;
        }

        /** Null stands for a damaged frame. */
        private byte @Nullable [] insteadOf(byte[] frame, int length, long endNanos) {
            String forgery = endNanos < QUIET_NANOS ? forger.forge(receptions++, frame, length) : null;
            if (forgery == null) {
                return Arrays.copyOf(frame, length);
            }
            return forgery.equals(Episode.DAMAGED) ? null : HexFormat.of().parseHex(forgery);
        }

        @Override
        public void onWake() {
            if (++wakes > MOST_WAKES) {
                throw new RunFailure("a station hangs: it is woken without end");
            }
            super.onWake();
        }
    }

    /** An outside station, whose own frames must at least have a whole header. */
    private final class Watched extends Forging {
        private int idleWakes;

        Watched(Radio radio) {
            super(radio);
        }

        @Override
        public void transmit(
                byte[] header,
                int headerLength,
                byte[] body,
                int bodyOffset,
                int bodyLength,
                Rate rate,
                long startNanos) {
            requireWhole(header, headerLength);
            super.transmit(header, headerLength, body, bodyOffset, bodyLength, rate, startNanos);
        }

        @Override
        public void addSubframe(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
            requireWhole(header, headerLength);
            super.addSubframe(header, headerLength, body, bodyOffset, bodyLength);
        }

        /** On the wire, a frame comes in one piece. */
        private void requireWhole(byte[] header, int headerLength) {
            String problem = Dissector.problemOf(Arrays.copyOf(header, headerLength));
            if (problem != null) {
                throw new RunFailure("the station sent a malformed frame: " + problem);
            }
        }

        @Override
        public void onReceiveStart(long atNanos) {
            idleWakes = 0;
            super.onReceiveStart(atNanos);
        }

        @Override
        public void onWake() {
            if (++idleWakes > MOST_IDLE_WAKES) {
                throw new RunFailure("the station spins: it is woken without end");
            }
            super.onWake();
        }
    }
}
