package org.rollcall.sim.physics;

/** The share of the power sent that arrives, on average, between antennas with a gain of 1. It is never above 1. */
public sealed interface PathLoss {
    double METRES_A_SECOND = 299_792_458;

    double gain(double metres);

    /** Free space. */
    record Friis(double hertz) implements PathLoss {
        @Override
        public double gain(double metres) {
            double ratio = Math.min(1, METRES_A_SECOND / (4 * Math.PI * hertz * metres));
            return ratio * ratio;
        }
    }

    /** Free space up to the crossover at 4πh²/λ, and beyond it the fourth power that a ground reflection gives. */
    record TwoRay(Friis near, double heightMetres) implements PathLoss {
        @Override
        public double gain(double metres) {
            return gain(metres, 0, 0);
        }

        /** A station's own height adds to its antenna's, as in ns-2 and ns-3. */
        double gain(double metres, double senderHeight, double listenerHeight) {
            double ratio = (heightMetres + Math.max(0, senderHeight))
                    * (heightMetres + Math.max(0, listenerHeight))
                    / (metres * metres);
            return Math.min(near.gain(metres), ratio * ratio);
        }
    }

    /** Free space up to a reference distance, and a chosen exponent beyond it. */
    record LogDistance(Friis near, double referenceMetres, double exponent) implements PathLoss {
        @Override
        public double gain(double metres) {
            return metres <= referenceMetres
                    ? near.gain(metres)
                    : near.gain(referenceMetres) * StrictMath.pow(referenceMetres / metres, exponent);
        }
    }
}
