package org.rollcall.conformance.check;

import java.util.Arrays;

/**
 * A sum of byte strings, each times a factor, in GF(256) modulo 0x11D. A string is added to a partial sum for each bit
 * of its factor, and Horner's rule joins those at the end, so that no byte is multiplied by more than 2.
 */
final class CodedSum {
    private static final int REDUCTION = 0x1D;
    private static final int[] INVERSES = inverses();

    private final byte[][] byBit = new byte[Byte.SIZE][0];

    static int inverseOf(int element) {
        return INVERSES[element];
    }

    /** A shorter string counts as if zeros followed it. */
    void add(int factor, byte[] bytes) {
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            if ((factor >> bit & 1) != 0) {
                if (byBit[bit].length < bytes.length) {
                    byBit[bit] = Arrays.copyOf(byBit[bit], bytes.length);
                }
                addTo(byBit[bit], bytes);
            }
        }
    }

    /** As long as the longest string whose factor was not 0. */
    byte[] total() {
        byte[] total = new byte[0];
        for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
            for (int at = 0; at < total.length; at++) {
                total[at] = twice(total[at]);
            }
            total = total.length < byBit[bit].length ? Arrays.copyOf(total, byBit[bit].length) : total;
            addTo(total, byBit[bit]);
        }
        return total;
    }

    private static void addTo(byte[] sum, byte[] bytes) {
        for (int at = 0; at < bytes.length; at++) {
            sum[at] ^= bytes[at];
        }
    }

    private static byte twice(byte element) {
        return (byte) (element << 1 ^ (element >> 7 & REDUCTION));
    }

    /** Every element but 0 is a power of 2, and the powers repeat after 255. */
    private static int[] inverses() {
        byte[] powers = new byte[256];
        powers[0] = 1;
        for (int exponent = 1; exponent < powers.length; exponent++) {
            powers[exponent] = twice(powers[exponent - 1]);
        }
        int[] inverses = new int[256];
        for (int exponent = 0; exponent < 255; exponent++) {
            inverses[powers[exponent] & 0xFF] = powers[255 - exponent] & 0xFF;
        }
        return inverses;
    }
}
