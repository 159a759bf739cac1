package org.rollcall.mac.erasure;

/**
 * An array of bytes, read and written eight at a time. The translator to C makes each access a single one, and tests
 * no bounds, so stay below {@link #count}. The order of the bytes in a word is then the processor's: treat them all alike.
 */
final class Words {
    static final int BYTES = 8;

    private Words() {}

    /** True only in C. The JVM does better on loops over single bytes, which it runs on vectors. */
    static boolean areQuick() {
        return false;
    }

    /** The whole words in so many of the first bytes, as far as the array has them. */
    static int count(byte[] bytes, int length) {
        return Math.max(0, Math.min(length, bytes.length)) / BYTES;
    }

    static long get(byte[] bytes, int index) {
        long word = 0;
        for (int at = 0; at < BYTES; at++) {
            word |= (bytes[BYTES * index + at] & 0xFFL) << (Byte.SIZE * at);
        }
        return word;
    }

    static void set(byte[] bytes, int index, long word) {
        for (int at = 0; at < BYTES; at++) {
            bytes[BYTES * index + at] = (byte) (word >>> (Byte.SIZE * at));
        }
    }
}
