package org.rollcall.mac.multicast.rollcall.repair;

/**
 * How many repairs to send before asking. One too few costs a short call; one too many costs a frame. So it follows a
 * low quantile of what windows of about this size have needed, and a higher one where frames are cheap.
 */
final class RepairForecast {
    /** Fractions are in parts of this. */
    private static final int ONE = 1024;

    /** A step down is this part of the forecast, or one frame. */
    private static final int STEPS = 6;

    /** By the number of binary digits in a window's count: repairs for each message. */
    private final int[] ratios = new int[9];

    int repairsFor(int messages) {
        return ratios[classOf(messages)] * messages / ONE;
    }

    /** How many to send where members lack so many: repairs get lost too. */
    int repairsToMend(int lack, int messages, int frameNanos, int callNanos) {
        int ratio = ratios[classOf(messages)];
        return lack + lack * ratio / (2 * ONE) + (ratio > 0 && callNanos > 2 * frameNanos ? 1 : 0);
    }

    /**
     * Takes in the first answers about a window.
     *
     * @param lack how many more repairs were needed
     * @param commonLack how many most of a large group lacked, for which each was asked twice
     */
    void learn(int messages, int lack, int commonLack, int frameNanos, int callNanos) {
        int sizeClass = classOf(messages);
        int step = Math.max(ONE / messages, ratios[sizeClass] / STEPS);
        long rise = Math.min((long) lack * ONE / messages, (long) step * callNanos / (2L * frameNanos))
                + (long) commonLack * ONE / messages;
        ratios[sizeClass] =
                lack == 0 ? Math.max(0, ratios[sizeClass] - step) : (int) Math.min(4 * ONE, ratios[sizeClass] + rise);
    }

    private static int classOf(int messages) {
        int digits = 0;
        while (messages >> digits != 0) {
            digits++;
        }
        return digits;
    }
}
