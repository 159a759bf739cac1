package org.rollcall.mac.multicast.rollcall.repair;

/**
 * How many repairs to send before asking. One too few costs a call; one too many costs a frame. So it follows a low quantile
 * of what windows of about this size have needed, and a higher one the more frames a call costs.
 */
final class RepairForecast {
    /** Fractions are in parts of this. */
    private static final int ONE = 4096;

    /** A step down is this part of the forecast, or one frame, where calls are cheap. */
    private static final int STEPS = 6;

    /** For each so many frames that a call costs, the forecast is to suffice once more before it falls short. */
    private static final int FRAMES_A_SUCCESS = 4;

    /** From this many frames' cost on, a round gets a second repair to spare. */
    private static final int DEAR_CALL = 16;

    private static final int SHORT_WINDOW = 7;
    private static final int MOST_EXPECTED = 4;
    private static final int MOST_DOUBLINGS = 6;

    /** By the number of binary digits in a window's count: repairs for each message. */
    private final int[] ratios = new int[9];

    /** Likewise: the windows in a row for which it has sufficed. */
    private final int[] successes = new int[ratios.length];

    int repairsFor(int messages) {
        return ratios[classOf(messages)] * messages / ONE;
    }

    /** How many to send where members lack so many: repairs get lost too. */
    int repairsToMend(int lack, int messages, int frameNanos, int callNanos) {
        int ratio = ratios[classOf(messages)];
        int frames = callNanos / Math.max(1, frameNanos);
        int spare = ratio == 0 ? 0 : frames >= DEAR_CALL ? 2 : frames >= 2 ? 1 : 0;
        return lack + lack * ratio / ((frames >= DEAR_CALL ? 1 : 2) * ONE) + spare;
    }

    /**
     * Takes in the first answers about a window. Later windows may have gone out since, so it goes by what this one was sent.
     *
     * @param sent the repairs that went before the call
     * @param lack how many more were needed
     * @param commonLack how many most of a large group lacked, for which each was asked twice
     */
    void learn(int messages, int sent, int lack, int commonLack, int frameNanos, int callNanos) {
        int sizeClass = classOf(messages);
        int ratio = ratios[sizeClass];
        int used = sent == repairsFor(messages) ? ratio : Math.min(4 * ONE, sent * ONE / messages);
        int step = Math.max(ONE / messages, used / STEPS);
        int frames = callNanos / Math.max(1, frameNanos);
        if (lack == 0) {
            // A run of successes that is longer than expected means that the loss has fallen.
            int expected = Math.min(1 + frames / FRAMES_A_SUCCESS, MOST_EXPECTED);
            successes[sizeClass] = Math.min(successes[sizeClass] + 1, 2 * expected * MOST_DOUBLINGS);
            int fall = Math.max(1, step / expected) << ((successes[sizeClass] - 1) / (2 * expected));
            ratios[sizeClass] = Math.max(0, ratio - fall);
        } else {
            successes[sizeClass] = 0;
            // Once it is near the mark, one unlucky window must not take it far.
            long mostRise = Math.min(
                    (long) step * callNanos / (2L * Math.max(1, frameNanos)), sent < lack ? Long.MAX_VALUE : step);
            long rise = Math.min((long) lack * ONE / messages, mostRise) + (long) commonLack * ONE / messages;
            ratios[sizeClass] = (int) Math.min(4 * ONE, Math.max(ratio, used + rise));
        }
    }

    /** Short windows learn a frame at a time, so they would long go on sending what another rate needed. */
    void forgetShortWindows() {
        for (int sizeClass = 0; sizeClass <= classOf(SHORT_WINDOW); sizeClass++) {
            ratios[sizeClass] = 0;
        }
    }

    private static int classOf(int messages) {
        int digits = 0;
        while (messages >> digits != 0) {
            digits++;
        }
        return digits;
    }
}
