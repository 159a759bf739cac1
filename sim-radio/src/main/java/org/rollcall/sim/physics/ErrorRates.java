package org.rollcall.sim.physics;

import org.jspecify.annotations.Nullable;

/** The chances that one receiver gets one frame with a bad FCS. They act independently of each other. */
public record ErrorRates(
        double dataLoss,
        double controlLoss,
        double bitErrorRate,
        @Nullable Bursts bursts) {
    public static final ErrorRates NONE = new ErrorRates(0, 0, 0);

    /**
     * Gilbert and Elliott's channel, in time: each link is good or bad by turns, for exponentially distributed spells.
     *
     * @param goodNanos the mean length of a good spell
     * @param goodLoss the chance that a frame which ends in one is lost
     */
    public record Bursts(long goodNanos, long badNanos, double goodLoss, double badLoss) {
        /** The share of the time that a link is bad. */
        public double badShare() {
            return (double) badNanos / ((double) goodNanos + (double) badNanos);
        }

        /** The chance that a link is bad, some time after its state was known. */
        public double chanceOfBad(boolean wasBad, long elapsedNanos) {
            double memory = StrictMath.exp(-(1 / (double) goodNanos + 1 / (double) badNanos) * (double) elapsedNanos);
            return badShare() + ((wasBad ? 1 : 0) - badShare()) * memory;
        }
    }

    /** The three chances. */
    public enum Kind {
        DATA_LOSS,
        CONTROL_LOSS,
        BIT_ERROR_RATE
    }

    public ErrorRates(double dataLoss, double controlLoss, double bitErrorRate) {
        this(dataLoss, controlLoss, bitErrorRate, null);
    }

    /** Bursts apart. */
    public double survival(boolean isData, int bytes) {
        double survival = 1 - (isData ? dataLoss : controlLoss);
        return bitErrorRate == 0 ? survival : survival * StrictMath.pow(1 - bitErrorRate, 8.0 * bytes);
    }

    public ErrorRates with(Kind kind, double chance) {
        return new ErrorRates(
                kind == Kind.DATA_LOSS ? chance : dataLoss,
                kind == Kind.CONTROL_LOSS ? chance : controlLoss,
                kind == Kind.BIT_ERROR_RATE ? chance : bitErrorRate,
                bursts);
    }

    public ErrorRates with(@Nullable Bursts others) {
        return new ErrorRates(dataLoss, controlLoss, bitErrorRate, others);
    }
}
