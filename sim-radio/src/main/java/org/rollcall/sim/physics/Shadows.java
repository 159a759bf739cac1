package org.rollcall.sim.physics;

import java.util.List;
import org.rollcall.host.RandomStream;

/** The fixed gain that shadowing gives each pair of stations. It follows from the seed and their names, so none is stored. */
final class Shadows {
    private static final double MAX_DEVIATIONS = 4;

    /** Puts the deviations into the one octave from 8 to 16. */
    private static final double TABLE_OFFSET = 3 * MAX_DEVIATIONS;

    /** The steps of {@link RandomStream#nextGaussian}. They are made when the first estimate needs them. */
    private static final class BoxMuller {
        static final OctaveTable SQUARE_RADIUS = new OctaveTable(0x1p-32, 1, share -> -2 * StrictMath.log(share));
        static final OctaveTable COSINE = new OctaveTable(1, 2, turns -> StrictMath.cos(2 * Math.PI * turns));

        private BoxMuller() {}
    }

    private final double deviationDb;
    private final long[] stationSeeds;
    private final OctaveTable gains;

    Shadows(double deviationDb, List<Site> sites, long seed) {
        this.deviationDb = deviationDb;
        long root = RandomStream.derive(seed, "shadowing");
        stationSeeds = sites.stream()
                .limit(deviationDb == 0 ? 0 : sites.size())
                .mapToLong(site -> RandomStream.derive(root, site.name()))
                .toArray();
        gains = new OctaveTable(8, deviationDb == 0 ? 8 : 16, place -> gainAt(place - TABLE_OFFSET));
    }

    double gain(int sender, int listener) {
        return deviationDb == 0 ? 1 : gainAt(streamOf(sender, listener).nextGaussian());
    }

    /** Within 0.1 dB of {@link #gain}, at a tenth of the cost. */
    double estimate(int sender, int listener) {
        if (deviationDb == 0) {
            return 1;
        }
        RandomStream stream = streamOf(sender, listener);
        double radius = Math.sqrt(BoxMuller.SQUARE_RADIUS.at(1 - stream.nextDouble()));
        return gains.at(TABLE_OFFSET + radius * BoxMuller.COSINE.at(1 + stream.nextDouble()));
    }

    double luckiestGain() {
        return gainAt(MAX_DEVIATIONS);
    }

    /** The gain at this many standard deviations above the median. */
    double gainAt(double deviations) {
        return Decibels.toRatio(deviationDb * Math.max(-MAX_DEVIATIONS, Math.min(MAX_DEVIATIONS, deviations)));
    }

    private RandomStream streamOf(int sender, int listener) {
        return new RandomStream(stationSeeds[sender] + stationSeeds[listener]);
    }
}
