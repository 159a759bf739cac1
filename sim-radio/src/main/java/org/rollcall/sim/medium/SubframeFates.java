package org.rollcall.sim.medium;

import java.util.Arrays;
import java.util.BitSet;

/** Which subframes of the aggregate in hand one receiver has lost. Times count from the aggregate's start. */
final class SubframeFates {
    private final Medium medium;
    private final int station;
    private final BitSet good = new BitSet();

    /** For each subframe, the sum of {@link org.rollcall.sim.physics.ErrorCurve#hazard} over its bits so far. */
    private double[] hazards = new double[0];

    SubframeFates(Medium medium, int station) {
        this.medium = medium;
        this.station = station;
    }

    void begin(Transmission aggregate) {
        good.clear();
        good.set(0, aggregate.frameCount());
        if (aggregate.curve != null && hazards.length < aggregate.frameCount()) {
            hazards = new double[2 * aggregate.frameCount()];
        }
        Arrays.fill(hazards, 0);
    }

    BitSet good() {
        return good;
    }

    /** Loses those that are on the air at any time in between. */
    void lose(Transmission aggregate, long fromNanos, long untilNanos, LossCause cause) {
        if (fromNanos <= aggregate.headerNanos
                && untilNanos >= aggregate.airtimeNanos
                && !medium.isMissReported(aggregate, station)) {
            good.clear();
        }
        for (int i = good.nextSetBit(0); i >= 0; i = good.nextSetBit(i + 1)) {
            if (aggregate.frame(i).overlapNanos(fromNanos, untilNanos) > 0) {
                lose(aggregate, i, cause);
            }
        }
    }

    /** Charges a stretch of steady SINR to the bits that lie in it. */
    void expose(Transmission aggregate, long fromNanos, long untilNanos, double hazardPerBit) {
        for (int i = 0; hazardPerBit > 0 && i < aggregate.frameCount(); i++) {
            Transmission frame = aggregate.frame(i);
            double share = (double) frame.overlapNanos(fromNanos, untilNanos) / (frame.untilNanos - frame.fromNanos);
            hazards[i] += share * frame.bits() * hazardPerBit;
        }
    }

    /** Draws for each subframe that is left, as for a frame of its own.  */
    void drawErrors(Transmission aggregate, int link, double noiseHazardPerBit) {
        if (aggregate.curve == null && !medium.noise.mayDamage(aggregate)) {
            return;
        }
        for (int i = good.nextSetBit(0); i >= 0; i = good.nextSetBit(i + 1)) {
            Transmission frame = aggregate.frame(i);
            LossCause cause = aggregate.curve != null && hazards[i] > 0
                    ? medium.noise.bitError(aggregate, link, hazards[i], () -> frame.bits() * noiseHazardPerBit)
                    : null;
            if (cause != null) {
                lose(aggregate, i, cause);
            } else if (medium.noise.damages(aggregate, frame, link)) {
                lose(aggregate, i, LossCause.NOISE);
            }
        }
    }

    private void lose(Transmission aggregate, int index, LossCause cause) {
        good.clear(index);
        medium.observer.onMissed(aggregate.frame(index), station, cause);
    }
}
