package org.rollcall.mac.neighbor;

/** Distances and their delays, in integers. */
final class Distances {
    /** The speed of light. */
    private static final long METRES_A_SECOND = 299_792_458;

    private static final long NANOS_A_CENTISECOND = 10_000_000;

    private Distances() {}

    /** There and back, to the nearest nanosecond. */
    static int roundTripNanos(long centimetres) {
        return (int) ((2 * centimetres * NANOS_A_CENTISECOND + METRES_A_SECOND / 2) / METRES_A_SECOND);
    }

    /** The length of an offset, rounded down, or the limit if that is less. */
    static long distance(long dx, long dy, long limit) {
        if (Math.abs(dx) >= limit || Math.abs(dy) >= limit) {
            return limit;
        }
        long square = dx * dx + dy * dy;
        long root = 0;
        for (long bit = 1L << 30; bit != 0; bit >>= 1) {
            if ((root + bit) * (root + bit) <= square) {
                root += bit;
            }
        }
        return Math.min(root, limit);
    }
}
