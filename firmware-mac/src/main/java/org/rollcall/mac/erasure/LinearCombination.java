package org.rollcall.mac.erasure;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Adds up multiples of symbols by Horner's rule on the bits of their factors. That needs only loops with no table,
 * which run on many bytes at once: in vectors on the JVM, and in {@link Words} in C.
 */
final class LinearCombination {
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;

    private final GaloisField field;
    private final boolean inWords;
    private final Term[] terms;

    /** The terms whose factors have the bit in hand. */
    private final int[] chosen;

    /** HotSpot 17 vectorises a mask with this only if it does not know it for a constant. */
    private final byte reduction;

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
        reduction = GaloisField.REDUCTION;
        chosen = new int[mostTerms];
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
            addChosen(sum, choose(bit));
        }
        result.length = size;
        result.codedLength = codedLength;
        count = 0;
        size = 0;
        codedLength = 0;
    }

    /** Returns how many have the bit. It has no branch, since the bits are as good as random. */
    private int choose(int bit) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            chosen[found] = i;
            found += terms[i].factor >> bit & 1;
        }
        return found;
    }

    /** Terms that lie alike go four at a time, which halves the reads and writes. */
    private void addChosen(byte[] sum, int found) {
        int alike = 0;
        for (int i = 0; i < found; i++) {
            Term term = terms[chosen[i]];
            if (term.offset == 0 && term.length == size) {
                chosen[alike++] = chosen[i];
            } else {
                addTo(sum, requireNonNull(term.bytes), term.offset, term.length);
            }
        }
        for (; alike >= 4; alike -= 4) {
            addTo(sum, bytesOf(alike - 1), bytesOf(alike - 2), bytesOf(alike - 3), bytesOf(alike - 4));
        }
        while (alike > 0) {
            addTo(sum, bytesOf(--alike), 0, size);
        }
    }

    private byte[] bytesOf(int choice) {
        return requireNonNull(terms[chosen[choice]].bytes);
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

    /** A byte's sign is 0 or -1, and so is a mask. */
    private void timesX(byte[] bytes, int length) {
        int words = wordsIn(bytes, length);
        for (int index = 0; index < words; index++) {
            long word = Words.get(bytes, index);
            Words.set(bytes, index, (word << 1 & ~LOW_BITS) ^ (word >>> 7 & LOW_BITS) * GaloisField.REDUCTION);
        }
        for (int at = words * Words.BYTES; at < length; at++) {
            bytes[at] = (byte) ((bytes[at] + bytes[at]) ^ (bytes[at] >> 7 & reduction));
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

    private void addTo(byte[] sum, byte[] a, byte[] b, byte[] c, byte[] d) {
        int length = size;
        int words = Math.min(
                wordsIn(sum, length),
                Math.min(
                        Math.min(wordsIn(a, length), wordsIn(b, length)),
                        Math.min(wordsIn(c, length), wordsIn(d, length))));
        for (int index = 0; index < words; index++) {
            long four = Words.get(a, index) ^ Words.get(b, index) ^ Words.get(c, index) ^ Words.get(d, index);
            Words.set(sum, index, Words.get(sum, index) ^ four);
        }
        for (int at = words * Words.BYTES; at < length; at++) {
            // HotSpot does not vectorise this with ^=, which needs a second cast.
            sum[at] = (byte) (sum[at] ^ a[at] ^ b[at] ^ c[at] ^ d[at]);
        }
    }

    private int wordsIn(byte[] bytes, int length) {
        return inWords ? Words.count(bytes, length) : 0;
    }
}
