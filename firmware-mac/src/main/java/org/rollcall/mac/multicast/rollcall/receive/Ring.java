package org.rollcall.mac.multicast.rollcall.receive;

import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.window.Bitmap;

/**
 * A bit for each of the last {@link Positions#REACH} positions of a stream, at its remainder. Runs go a word at a time, since an
 * answer is due a SIFS after its call.
 */
final class Ring {
    private static final int WORD = 32;
    private static final long WORD_BITS = 0xFFFF_FFFFL;

    private final int[] words = new int[Positions.REACH / WORD];

    boolean has(int position) {
        return (words[wordOf(position)] >>> position & 1) != 0;
    }

    void add(int position) {
        words[wordOf(position)] |= 1 << position;
    }

    /** Adds the places of the window that begins at {@code first}. */
    void addAll(int first, Bitmap places) {
        addRun(first, (int) places.lowWord());
        addRun(first + WORD, (int) (places.lowWord() >>> WORD));
        addRun(first + 2 * WORD, (int) places.highWord());
        addRun(first + 3 * WORD, (int) (places.highWord() >>> WORD));
    }

    /** Removes so many positions, which are at most all. */
    void remove(int from, int count) {
        for (int done = 0, step; done < count; done += step) {
            int position = from + done;
            step = Math.min(count - done, WORD - (position & (WORD - 1)));
            words[wordOf(position)] &= ~(-1 >>> -step << position);
        }
    }

    void setAll(boolean isSet) {
        for (int index = 0; index < words.length; index++) {
            words[index] = isSet ? -1 : 0;
        }
    }

    /** Its positions in a window, as places. */
    Bitmap read(int first, int span, Bitmap into) {
        return read(first, span, 0, into);
    }

    /** The window's other places. */
    Bitmap readAbsent(int first, int span, Bitmap into) {
        return read(first, span, -1, into);
    }

    private Bitmap read(int first, int span, int flipped, Bitmap into) {
        if (span <= WORD) {
            return into.set(run(first, span, flipped), 0);
        }
        return into.set(
                run(first, WORD, flipped) | run(first + WORD, span - WORD, flipped) << WORD,
                run(first + 2 * WORD, span - 2 * WORD, flipped)
                        | run(first + 3 * WORD, span - 3 * WORD, flipped) << WORD);
    }

    /** The bits of so many positions, up to a word's worth. The double shift is by 32 where they begin a word. */
    private long run(int from, int count, int flipped) {
        if (count <= 0) {
            return 0;
        }
        int bits = (words[wordOf(from)] >>> from | words[wordOf(from + WORD)] << 1 << ~from) ^ flipped;
        return (count >= WORD ? bits : bits & ((1 << count) - 1)) & WORD_BITS;
    }

    private void addRun(int from, int bits) {
        words[wordOf(from)] |= bits << from;
        words[wordOf(from + WORD)] |= bits >>> 1 >>> ~from;
    }

    private static int wordOf(int position) {
        return (position & (Positions.REACH - 1)) >> 5;
    }
}
