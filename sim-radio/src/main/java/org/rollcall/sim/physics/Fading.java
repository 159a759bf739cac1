package org.rollcall.sim.physics;

/** How the power on a link varies about its mean. Each kind has a mean gain of 1. */
public sealed interface Fading {
    Fading NONE = new None();

    /** Drawn anew for each signal. */
    Fading RAYLEIGH = new Rician(0, 0);

    /** The delay at which the correlation of a link's power falls to a half, or 0 if each signal has a draw of its own. */
    long coherenceNanos();

    /** A gain that is passed with a chance of at most e to the power of minus this rarity. */
    double rareGain(double rarity);

    /** The mean power always arrives. */
    record None() implements Fading {
        @Override
        public long coherenceNanos() {
            return 0;
        }

        @Override
        public double rareGain(double rarity) {
            return 1;
        }
    }

    /**
     * A steady ray among scattered ones.
     *
     * @param k the ratio of their powers. At 0 this is Rayleigh fading.
     */
    record Rician(double k, long coherenceNanos) implements Fading {
        @Override
        public double rareGain(double rarity) {
            double amplitude = StrictMath.sqrt(k) + StrictMath.sqrt(rarity);
            return amplitude * amplitude / (k + 1);
        }
    }

    /**
     * The power has a gamma distribution.
     *
     * @param m its shape, from 0.5 up. At 1 the distribution is Rayleigh's, and above that the fades are shallower.
     */
    record Nakagami(double m, long coherenceNanos) implements Fading {
        /** By the bound of Laurent and Massart (2000) on the tail of a gamma distribution. */
        @Override
        public double rareGain(double rarity) {
            return 1 + StrictMath.sqrt(2 * rarity / m) + rarity / m;
        }
    }
}
