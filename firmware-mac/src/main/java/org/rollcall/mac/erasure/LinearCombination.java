package org.rollcall.mac.erasure;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Adds up multiples of symbols by Horner's rule on the bits of their factors. That needs only two loops with no table,
 * which run on many bytes at once: in vectors on the JVM, and in {@link Words} in C.
 */
final class LinearCombination {
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;

    private final GaloisField field;
    private final boolean inWords;
    private final Term[] terms;
    private int count;
    private int size;
    private int codedLength;

    private static final class Term {
        byte @Nullable [] bytes;
        int offset;
        int length;
        int factor;
    }

    LinearCombination(GaloisField field, int mostTerms, boolean inWords) {
        this.field = field;
        this.inWords = inWords;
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
        term.bytes = bytes;
        term.length = length;
        size = Math.max(size, length);
        codedLength ^= field.times(factor, lengthField & 0xFF) | field.times(factor, lengthField >> 8) << 8;
    }

    /** Writes the sum to a symbol that is none of its terms, and begins the next. */
    void writeTo(Symbol result) {
        byte[] sum = result.bytes;
        clear(sum, size);
        for (int bit = 7; bit >= 0; bit--) {
            timesX(sum, bit == 7 ? 0 : size);
            for (int i = 0; i < count; i++) {
                Term term = terms[i];
                if ((term.factor >> bit & 1) != 0) {
                    addTo(sum, requireNonNull(term.bytes), term.offset, term.length);
                }
            }
        }
        result.length = size;
        result.codedLength = codedLength;
        count = 0;
        size = 0;
        codedLength = 0;
    }

    private void clear(byte[] bytes, int length) {
        int words = wordsIn(bytes, length);
        for (int index = 0; index < words; index++) {
            Words.set(bytes, index, 0);
        }
        for (int at = words * Words.BYTES; at < length; at++) {
            bytes[at] = 0;
        }
    }

    /** A byte's sign is 0 or -1. It is multiplied, since HotSpot does not vectorise a mask with a constant here. */
    private void timesX(byte[] bytes, int length) {
        int words = wordsIn(bytes, length);
        for (int index = 0; index < words; index++) {
            long word = Words.get(bytes, index);
            Words.set(bytes, index, (word << 1 & ~LOW_BITS) ^ (word >>> 7 & LOW_BITS) * GaloisField.REDUCTION);
        }
        for (int at = words * Words.BYTES; at < length; at++) {
            bytes[at] = (byte) (bytes[at] << 1 ^ (bytes[at] >> 7) * -GaloisField.REDUCTION);
        }
    }

    /** Words must lie alike in both arrays, and HotSpot vectorises a loop only if both have the same index. */
    private void addTo(byte[] sum, byte[] bytes, int offset, int length) {
        if (offset != 0) {
            for (int at = 0; at < length; at++) {
                sum[at] ^= bytes[offset + at];
            }
            return;
        }
        int words = Math.min(wordsIn(sum, length), wordsIn(bytes, length));
        for (int index = 0; index < words; index++) {
            Words.set(sum, index, Words.get(sum, index) ^ Words.get(bytes, index));
        }
        for (int at = words * Words.BYTES; at < length; at++) {
            sum[at] ^= bytes[at];
        }
    }

    private int wordsIn(byte[] bytes, int length) {
        return inWords ? Words.count(bytes, length) : 0;
    }
}
