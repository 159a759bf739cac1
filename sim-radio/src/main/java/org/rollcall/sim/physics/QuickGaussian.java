package org.rollcall.sim.physics;

import org.rollcall.host.RandomStream;

/** What {@link RandomStream#nextGaussian} would first give, to within 0.002, from tables of Box and Muller's two steps. */
final class QuickGaussian {
    private static final OctaveTable SQUARE_RADIUS = new OctaveTable(0x1p-32, 1, share -> -2 * StrictMath.log(share));
    private static final OctaveTable COSINE = new OctaveTable(1, 2, turns -> StrictMath.cos(2 * Math.PI * turns));

    private QuickGaussian() {}

    static double of(long seed) {
        RandomStream stream = new RandomStream(seed);
        return Math.sqrt(SQUARE_RADIUS.at(1 - stream.nextDouble())) * COSINE.at(1 + stream.nextDouble());
    }
}
