package org.rollcall.sim.physics;

import java.util.List;
import org.rollcall.host.RandomStream;

/** The fixed gain that shadowing gives each pair of stations. It follows from the seed and their names, so none is stored. */
final class Shadows {
    private static final double MAX_DEVIATIONS = 4;

    /** Puts the deviations into the one octave from 8 to 16. */
    private static final double TABLE_OFFSET = 3 * MAX_DEVIATIONS;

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
        return deviationDb == 0 ? 1 : gainAt(new RandomStream(seedOf(sender, listener)).nextGaussian());
    }

    /** Within 0.1 dB of {@link #gain}, at a tenth of the cost. */
    double estimate(int sender, int listener) {
        return deviationDb == 0 ? 1 : gains.at(TABLE_OFFSET + QuickGaussian.of(seedOf(sender, listener)));
    }

    double luckiestGain() {
        return gainAt(MAX_DEVIATIONS);
    }

    /** The gain at this many standard deviations above the median. */
    double gainAt(double deviations) {
        return Decibels.toRatio(deviationDb * Math.max(-MAX_DEVIATIONS, Math.min(MAX_DEVIATIONS, deviations)));
    }

    private long seedOf(int sender, int listener) {
        return stationSeeds[sender] + stationSeeds[listener];
    }
}
