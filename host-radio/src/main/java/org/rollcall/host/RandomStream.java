package org.rollcall.host;

import org.rollcall.hal.Entropy;

/**
 * SplitMix64 (Steele, Lea and Flood, 2014), seeded by name. It is written out here because results must stay the same
 * on every JDK and in C, and because a link keeps its stream as one {@code long}.
 */
public final class RandomStream implements Entropy {
    private static final long GAMMA = 0x9E37_79B9_7F4A_7C15L;

    private long state;

    public RandomStream(long seed) {
        state = seed;
    }

    /** The seed of the stream with this name, below another seed. */
    public static long derive(long seed, String name) {
        long hash = derive(seed, name.length());
        for (int i = 0; i < name.length(); i++) {
            hash = derive(hash, name.charAt(i));
        }
        return hash;
    }

    public static long derive(long seed, long label) {
        return mix(mix(seed + GAMMA) ^ label);
    }

    /** Steps the stream that is kept at an index, and returns a uniform value in [0, 1). */
    public static double nextDouble(long[] states, int index) {
        states[index] += GAMMA;
        return toUnit(mix(states[index]));
    }

    public long nextLong() {
        state += GAMMA;
        return mix(state);
    }

    /** Uniform in [0, 1). */
    public double nextDouble() {
        return toUnit(nextLong());
    }

    /** Uniform from 0 to {@code bound - 1}. */
    public int nextInt(int bound) {
        return (int) (nextDouble() * bound);
    }

    /** Normally distributed, with mean 0 and deviation 1, by Box and Muller's transform. */
    public double nextGaussian() {
        return StrictMath.sqrt(2 * nextExponential()) * StrictMath.cos(2 * Math.PI * nextDouble());
    }

    /** Exponentially distributed, with mean 1. */
    public double nextExponential() {
        return -StrictMath.log(1 - nextDouble());
    }

    @Override
    public int randomBits() {
        return (int) (nextLong() >>> 32);
    }

    private static double toUnit(long bits) {
        return (bits >>> 11) * 0x1.0p-53;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return z ^ (z >>> 31);
    }
}
