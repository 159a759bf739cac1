package org.rollcall.mac.seal;

/** Which of one life's latest counts have been taken: a ring of words that is never shifted, as in RFC 6479. */
final class ReplayWindow {
    private static final int WORD_SHIFT = 5;

    private final int[] taken;
    private long highest;

    /** It spans at least so many counts. */
    ReplayWindow(int counts) {
        int words = 2;
        while ((words - 1) << WORD_SHIFT < counts) {
            words *= 2;
        }
        taken = new int[words];
    }

    /** Treats this count, and all below it, as taken. */
    void restartAfter(long count) {
        highest = count;
        for (int i = 0; i < taken.length; i++) {
            taken[i] = -1;
        }
        taken[wordOf(count)] = -1 >>> ((31 - (int) count) & 31);
    }

    /** The count with these low 32 bits that is nearest to the highest. */
    long widen(int low) {
        int ahead = low - (int) highest;
        return highest + ahead;
    }

    /** Returns false if the count was taken before, or lies behind the window. */
    boolean take(long count) {
        long wordsAhead = (count >> WORD_SHIFT) - (highest >> WORD_SHIFT);
        if (wordsAhead <= -taken.length) {
            return false;
        }
        for (int i = 1; i <= wordsAhead && i <= taken.length; i++) {
            taken[(wordOf(highest) + i) & (taken.length - 1)] = 0;
        }
        highest = Math.max(highest, count);
        int bit = 1 << ((int) count & 31);
        boolean fresh = (taken[wordOf(count)] & bit) == 0;
        taken[wordOf(count)] |= bit;
        return fresh;
    }

    private int wordOf(long count) {
        return (int) (count >> WORD_SHIFT) & (taken.length - 1);
    }
}
