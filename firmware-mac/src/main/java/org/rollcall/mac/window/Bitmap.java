package org.rollcall.mac.window;

/**
 * A set of places in a window, from 0 to 127. The methods that return a bitmap change this one, and return it. Those of a
 * {@link Window#wide} window go to 255, and combine only with each other.
 */
public sealed class Bitmap permits WideBitmap {
    public static final int SIZE = 128;
    /** The places of a wide one. */
    public static final int WIDE_SIZE = 2 * SIZE;

    /** Stands for a place where there is none. */
    public static final int NONE = -1;

    private long low;
    private long high;

    public Bitmap() {}

    /** How many bytes hold so many places. */
    public static int bytesFor(int span) {
        return (span + 7) >> 3;
    }

    /** How many bits of a word are set. */
    public static int count(long word) {
        long pairs = word - (word >>> 1 & 0x5555_5555_5555_5555L);
        long nibbles = (pairs & 0x3333_3333_3333_3333L) + (pairs >>> 2 & 0x3333_3333_3333_3333L);
        return (int) ((((nibbles + (nibbles >>> 4)) & 0x0F0F_0F0F_0F0F_0F0FL) * 0x0101_0101_0101_0101L) >>> 56);
    }

    /** An empty one of the same size. */
    Bitmap another() {
        return new Bitmap();
    }

    int size() {
        return SIZE;
    }

    public boolean isEmpty() {
        return (low | high) == 0;
    }

    public int count() {
        return count(low) + (high == 0 ? 0 : count(high));
    }

    public boolean has(int place) {
        return ((place < 64 ? low : high) >>> place & 1) != 0;
    }

    public boolean intersects(Bitmap other) {
        return ((low & other.low) | (high & other.high)) != 0;
    }

    /** The lowest place in the set from this one up, or {@link #NONE}. */
    public int next(int from) {
        long word = from < 64 ? low & -1L << from : 0;
        if (word != 0) {
            return count(~word & (word - 1));
        }
        word = from >= SIZE ? 0 : from < 64 ? high : high & -1L << from;
        return word == 0 ? NONE : 64 + count(~word & (word - 1));
    }

    public void add(int place) {
        if (place < 64) {
            low |= 1L << place;
        } else {
            high |= 1L << place;
        }
    }

    public void remove(int place) {
        if (place < 64) {
            low &= ~(1L << place);
        } else {
            high &= ~(1L << place);
        }
    }

    public void clear() {
        low = 0;
        high = 0;
    }

    public Bitmap copy(Bitmap other) {
        low = other.low;
        high = other.high;
        return this;
    }

    public Bitmap addAll(Bitmap other) {
        low |= other.low;
        high |= other.high;
        return this;
    }

    public Bitmap removeAll(Bitmap other) {
        low &= ~other.low;
        high &= ~other.high;
        return this;
    }

    public Bitmap retainAll(Bitmap other) {
        low &= other.low;
        high &= other.high;
        return this;
    }

    /** Becomes the first {@code span} places. */
    public Bitmap fill(int span) {
        low = -1L;
        high = -1L;
        return retainBelow(span);
    }

    /** Becomes these places: 0 to 63 in the first word, and the rest in the second, low bit first. */
    public Bitmap set(long lowWord, long highWord) {
        low = lowWord;
        high = highWord;
        return this;
    }

    /** The first word of {@link #set}. */
    public long lowWord() {
        return low;
    }

    public long highWord() {
        return high;
    }

    public boolean isSameAs(Bitmap other) {
        return low == other.low && high == other.high;
    }

    /** Drops the places from {@code span} up. */
    public Bitmap retainBelow(int span) {
        low &= span >= 64 ? -1L : (1L << span) - 1;
        high &= span >= SIZE ? -1L : span <= 64 ? 0 : (1L << span) - 1;
        return this;
    }

    /** Lowers every place by so many, and drops those that fall below 0. */
    public void shiftDown(int places) {
        if (places >= 64) {
            low = places >= SIZE ? 0 : high >>> places;
            high = 0;
        } else if (places > 0) {
            low = low >>> places | high << -places;
            high >>>= places;
        }
    }

    /** Becomes the first {@code span} bits at an offset, low bit first. */
    public Bitmap read(byte[] bytes, int offset, int span) {
        clear();
        for (int place = 0; place < span; place += 8) {
            long bits = bytes[offset + (place >> 3)] & (0xFF >> Math.max(0, place + 8 - span));
            if (place < 64) {
                low |= bits << place;
            } else {
                high |= bits << place;
            }
        }
        return this;
    }

    /** Writes the bytes that hold the first {@code span} places, low bit first. Returns the offset after them. */
    public int write(byte[] bytes, int offset, int span) {
        int at = offset;
        for (int place = 0; place < span; place += 8) {
            bytes[at++] = (byte) ((place < 64 ? low : high) >>> place);
        }
        return at;
    }
}
