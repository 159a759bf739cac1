package org.rollcall.sim.physics;

import java.util.List;

/** A channel model: how strongly one station hears another. */
public sealed interface Propagation {
    /** The mean power that arrives, which never rises with distance. */
    double milliwatts(double sentMilliwatts, double metres);

    /** The same between stations at these heights. */
    default double milliwatts(double sentMilliwatts, double metres, double senderHeight, double listenerHeight) {
        return milliwatts(sentMilliwatts, metres);
    }

    /** A card as it works under this model. */
    Card adapt(Card card);

    /**
     * Decodable up to one distance and sensed up to another, in metres. Its powers are nominal: they fall with the
     * fourth power of distance, and do not add up.
     */
    record Disk(double range, double senseRange) implements Propagation {
        /** A station placed on the rim by sine and cosine is in range. */
        private static final double ROUNDING = 1 + 1e-12;

        private static final double RIM_DBM = -82;
        private static final double RIM_MILLIWATTS = Decibels.toRatio(RIM_DBM);
        /** The power of all that is near: -50 dBm. */
        private static final double STRONG_MILLIWATTS = 1e-5;

        @Override
        public double milliwatts(double sentMilliwatts, double metres) {
            double ratio = metres == 0 ? Double.POSITIVE_INFINITY : range * ROUNDING / metres;
            return Math.min(STRONG_MILLIWATTS, RIM_MILLIWATTS * ratio * ratio * ratio * ratio);
        }

        @Override
        public Card adapt(Card card) {
            return card.nominal(RIM_DBM, RIM_DBM - 4 * Decibels.of(senseRange / range));
        }
    }

    /** One direction between two stations, by their indexes. */
    record Link(int from, int to, double loss) {}

    /** A directed table, in which every signal is strong. Positions still give the delays. */
    record Links(List<Link> links) implements Propagation {
        @Override
        public double milliwatts(double sentMilliwatts, double metres) {
            return Disk.STRONG_MILLIWATTS;
        }

        @Override
        public Card adapt(Card card) {
            return card.nominal(Disk.RIM_DBM, Disk.RIM_DBM);
        }
    }

    /**
     * Real powers, which add up.
     *
     * @param shadowingDb the deviation of a normal draw that each pair of stations keeps for the run
     */
    record Waves(
            PathLoss pathLoss, double shadowingDb, Fading fading, BitErrors bitErrors, InterferenceSum interference)
            implements Propagation {
        public Waves(PathLoss pathLoss, double shadowingDb, Fading fading, BitErrors bitErrors) {
            this(pathLoss, shadowingDb, fading, bitErrors, InterferenceSum.AUTO);
        }

        @Override
        public double milliwatts(double sentMilliwatts, double metres) {
            return sentMilliwatts * pathLoss.gain(metres);
        }

        @Override
        public double milliwatts(double sentMilliwatts, double metres, double senderHeight, double listenerHeight) {
            return sentMilliwatts
                    * (pathLoss instanceof PathLoss.TwoRay rays
                            ? rays.gain(metres, senderHeight, listenerHeight)
                            : pathLoss.gain(metres));
        }

        @Override
        public Card adapt(Card card) {
            return card;
        }
    }
}
