package org.rollcall.conformance.rig;

import java.util.function.IntUnaryOperator;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/**
 * A long stream of short messages to a crowd in one cell, with loss, drift, restarts, joins and leaves. It has fewer
 * hardships than a {@link HarshNetwork} and far more deliveries, so it is there for faults that are merely rare.
 */
public final class CrowdedStream implements RandomNetwork {
    /** Long enough for the quicker protocols to take the sequence numbers round several times. */
    private static final int STREAM_MILLIS = 2000;

    private static final int MOST_DRIFT_PPB = 100_000;

    private final ProtocolChoice protocol;
    private final Setup setup;
    private final String radios;

    /** {@code choices} gives a number from 0 up to, but not including, its argument. */
    public CrowdedStream(IntUnaryOperator choices, ProtocolDescriptor descriptor, boolean onPacketRadios) {
        protocol = ProtocolChoice.withDefaults(descriptor);
        int stations = 20 + choices.applyAsInt(81);
        setup = new Setup(stations);
        setup.seed = choices.applyAsInt(1_000_000);
        setup.mac.dataRateKbps = 54_000;
        setup.mac.controlRateKbps = 24_000;
        setup.errors = new ErrorRates(0.02 * (1 + choices.applyAsInt(10)), 0.01 * choices.applyAsInt(3), 0);
        Card card = Card.ordinary(setup.phy.standard());
        if (onPacketRadios) {
            card = card.with(RandomPacketCard.draw(choices));
        }
        radios = onPacketRadios ? ", on " + card.packet() : "";
        for (int station = 0; station < stations; station++) {
            setup.positions.set(station, new Position(choices.applyAsInt(100), choices.applyAsInt(100)));
            int driftPpb = choices.applyAsInt(2 * MOST_DRIFT_PPB) - MOST_DRIFT_PPB;
            setup.cards.put(station, card.with(new Delays(0, Delays.ORDINARY_TURNAROUND, driftPpb, 0)));
        }
        setup.flow(
                0,
                Setup.GROUP,
                Flow.MIN_SIZE_BYTES + choices.applyAsInt(40),
                new Schedule(Schedule.Kind.SATURATED, 0, Long.MAX_VALUE, 0, busyNanos(), 0));
        for (int events = choices.applyAsInt(8); events > 0; events--) {
            long atNanos = busyNanos() / 1_000_000 * choices.applyAsInt(1_000_000);
            int member = 1 + choices.applyAsInt(stations - 1);
            switch (choices.applyAsInt(3)) {
                case 0 -> setup.start(atNanos, member);
                case 1 -> setup.start(atNanos, 0);
                default -> setup.leave(atNanos / 2, member).join(atNanos, member);
            }
        }
    }

    @Override
    public ProtocolChoice protocol() {
        return protocol;
    }

    @Override
    public long busyNanos() {
        return STREAM_MILLIS * Setup.MILLISECOND;
    }

    @Override
    public Scenario scenario(long durationNanos) {
        setup.durationNanos = durationNanos;
        return setup.scenario();
    }

    @Override
    public String toString() {
        return protocol.id() + " streaming to " + setup.members.size() + " members" + radios;
    }
}
