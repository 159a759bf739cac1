package org.rollcall.conformance.fuzz;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.rig.Faults;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Wake;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;

/** Runs an {@link Episode}. */
final class LiveTrial {
    /** Decides what a station gets in place of a reception: null for the real frame. */
    interface Forger {
        @Nullable
        String forge(int reception, byte[] frame, int length);
    }

    private static final int STATIONS = 3;
    private static final int NOISY_MESSAGES = 30;

    /** The noise stops here, and a lifetime keeps the noisy traffic from outlasting it by much. */
    private static final long QUIET_NANOS = 5_000 * Setup.MILLISECOND;

    /** Many times what an episode takes. A station that is woken more is going round in circles. */
    private static final int MOST_WAKES = 2_000_000;

    private final Forger forger;

    private int receptions;
    private int wakes;

    private LiveTrial(Forger forger) {
        this.forger = forger;
    }

    /** What went wrong, or null. */
    static @Nullable String run(Catalog catalog, String protocol, long seed, Forger forger) {
        LiveTrial trial = new LiveTrial(forger);
        ProtocolChoice choice =
                ProtocolChoice.withDefaults(catalog.find(protocol).orElseThrow());
        RunResult result;
        try {
            result = Simulation.run(
                    scenario(seed),
                    choice,
                    ForwardingRadio.fleet(catalog, (name, radio) -> trial.new Forging(radio)),
                    Observers.NONE);
        } catch (RuntimeException | StackOverflowError e) {
            return e instanceof RunFailure ? e.getMessage() : "a station threw " + Faults.describe(e);
        }
        if (result.total().messages().pending() > 0) {
            return "a station is stuck: messages never got an outcome";
        }
        boolean recovered = result.flows().stream()
                .skip(2 * STATIONS)
                .allMatch(flow -> flow.measures().messages().complete() == 1);
        return recovered ? null : "a station is stuck: after the noise, a message did not reach everyone";
    }

    private static Scenario scenario(long seed) {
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
        for (int station = 0; station < STATIONS; station++) {
            setup.flow(station, Setup.GROUP, 40, Setup.saturated(NOISY_MESSAGES));
            setup.flow(station, new Destination.Next(), 20 + 220 * station, Setup.saturated(NOISY_MESSAGES));
        }
        for (int turn = 0; turn < 2 * STATIONS; turn++) {
            Destination to = turn < STATIONS ? Setup.GROUP : new Destination.Next();
            long atNanos = 4 * QUIET_NANOS + turn * 1000L * Setup.MILLISECOND;
            setup.flow(turn % STATIONS, to, 300, Setup.once(atNanos));
            // One member at a time, since some protocols cannot serve two at one point.
            setup.join(atNanos - 500 * Setup.MILLISECOND, (turn + 1) % STATIONS);
            setup.leave(atNanos - 500 * Setup.MILLISECOND, (turn + 2) % STATIONS);
        }
        return setup.start(20 * Setup.MILLISECOND, 0).scenario();
    }

    private final class Forging extends ForwardingRadio {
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
            String forgery = endNanos < QUIET_NANOS ? forger.forge(receptions++, frame, length) : null;
            if (forgery == null) {
                super.onReceived(frame, length, rate, rssiCentiDbm, startNanos, endNanos);
            } else if (forgery.equals(Episode.DAMAGED)) {
                super.onDamaged(rssiCentiDbm, startNanos, endNanos);
            } else {
                byte[] bytes = HexFormat.of().parseHex(forgery);
                super.onReceived(bytes, bytes.length, rate, rssiCentiDbm, startNanos, endNanos);
            }
        }

        @Override
        public void onSubchannelFrame(
                int subchannel, byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
            String forgery = endNanos < QUIET_NANOS ? forger.forge(receptions++, frame, length) : null;
            if (!Episode.DAMAGED.equals(forgery)) {
                byte[] bytes = forgery == null
                        ? Arrays.copyOf(frame, length)
                        : HexFormat.of().parseHex(forgery);
                super.onSubchannelFrame(subchannel, bytes, bytes.length, rate, rssiCentiDbm, startNanos, endNanos);
            }
        }

        @Override
        public void onWake() {
            if (++wakes > MOST_WAKES) {
                throw new RunFailure("a station hangs: it is woken without end");
            }
            super.onWake();
        }
    }
}
