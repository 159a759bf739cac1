package org.rollcall.mac.erasure;

/**
 * Adds up multiples of symbols by Horner's rule on the bits of their factors. That needs only two loops with no table,
 * which a compiler can run on many bytes at once.
 */
final class LinearCombination {
    private final GaloisField field;
    private final Term[] terms;
    private int count;
    private int size;
    private int codedLength;

    private static final class Term {
        final Symbol view = new Symbol(0);
        int offset;
        int factor;
    }

    LinearCombination(GaloisField field, int mostTerms) {
        this.field = field;
        terms = new Term[mostTerms];
        for (int i = 0; i < mostTerms; i++) {
            terms[i] = new Term();
        }
    }

    void add(int factor, Symbol symbol) {
        add(factor, symbol.bytes, 0, symbol.length, symbol.codedLength);
    }

    /** The bytes are not copied. */
    void add(int factor, byte[] bytes, int offset, int length, int lengthField) {
        if (factor == 0) {
            return;
        }
        Term term = terms[count++];
        term.factor = factor;
        term.offset = offset;
        term.view.bytes = bytes;
        term.view.length = length;
        size = Math.max(size, length);
        codedLength ^= field.times(factor, lengthField & 0xFF) | field.times(factor, lengthField >> 8) << 8;
    }

    /** Writes the sum to a symbol that is none of its terms, and begins the next. */
    void writeTo(Symbol result) {
        byte[] sum = result.bytes;
        for (int at = 0; at < size; at++) {
            sum[at] = 0;
        }
        for (int bit = 7; bit >= 0; bit--) {
            timesX(sum, bit == 7 ? 0 : size);
            for (int i = 0; i < count; i++) {
                if ((terms[i].factor >> bit & 1) != 0) {
                    addTo(sum, terms[i].view.bytes, terms[i].offset, terms[i].view.length);
                }
            }
        }
        result.length = size;
        result.codedLength = codedLength;
        count = 0;
        size = 0;
        codedLength = 0;
    }

    /** The sign is 0 or -1. It is multiplied, since HotSpot does not vectorise a mask with a constant here. */
    private static void timesX(byte[] bytes, int length) {
        for (int at = 0; at < length; at++) {
            bytes[at] = (byte) (bytes[at] << 1 ^ (bytes[at] >> 7) * -GaloisField.REDUCTION);
        }
    }

    /** HotSpot vectorises the loop only if both arrays have the same index. */
    private static void addTo(byte[] sum, byte[] bytes, int offset, int length) {
        if (offset == 0) {
            for (int at = 0; at < length; at++) {
                sum[at] ^= bytes[at];
            }
        } else {
            for (int at = 0; at < length; at++) {
                sum[at] ^= bytes[offset + at];
            }
        }
    }
}
