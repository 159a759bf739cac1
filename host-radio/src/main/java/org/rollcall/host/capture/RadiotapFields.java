package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Finds the fields of a radiotap header in all its namespaces. Of a field that repeats, as for each antenna, the first counts. */
final class RadiotapFields {
    /** The next presence word begins a vendor's namespace. */
    static final int VENDOR_NEXT = 1 << 30;

    static final int ANOTHER_WORD = 1 << 31;

    private static final int RADIOTAP_NEXT = 1 << 29;
    private static final int VENDOR_HEADER_BYTES = 6;

    // By presence bit, from radiotap.org. Bit 28 begins a list of typed items, which takes the rest of the header.
    private static final int[] SIZES = {
        8, 1, 1, 4, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 8, 3, 8, 12, 12, 12, 12, 6, 1, 4, 0
    };
    private static final int[] ALIGNMENTS = {
        8, 1, 1, 2, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 4, 1, 4, 2, 8, 2, 2, 2, 1, 2, 4
    };
    private static final int FIELD_BITS = (1 << SIZES.length) - 1;

    private final ByteBuffer record;
    private final int length;
    private final int[] offsets = new int[SIZES.length];

    /** Where the header of each of our two namespaces is, or 0. */
    private int bandAt;

    private int writerAt;
    private int present;
    private int at = 8;

    private RadiotapFields(ByteBuffer record, int length) {
        this.record = record;
        this.length = length;
    }

    /** Null if the header is broken. The buffer is little-endian, and holds the record from 0. */
    static @Nullable RadiotapFields of(ByteBuffer record) {
        int length = record.limit() < 8 ? 0 : record.getChar(2);
        if (length < 8 || length > record.limit() || record.get(0) != 0) {
            return null;
        }
        RadiotapFields fields = new RadiotapFields(record, length);
        return fields.walk() ? fields : null;
    }

    int length() {
        return length;
    }

    /** A bit for each field that was found. */
    int present() {
        return present;
    }

    boolean has(int field) {
        return (present >> field & 1) != 0;
    }

    /** Of a field that it {@link #has}. */
    int offset(int field) {
        return offsets[field];
    }

    Band band() {
        return bandAt == 0 ? Band.WHOLE : BandField.read(vendorData(bandAt));
    }

    @Nullable
    WriterField writer() {
        return writerAt == 0 ? null : WriterField.read(vendorData(writerAt));
    }

    private ByteBuffer vendorData(int header) {
        return record.slice(header + VENDOR_HEADER_BYTES, record.getChar(header + 4))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns whether the presence words end inside the header. */
    private boolean walk() {
        while ((record.getInt(at - 4) & ANOTHER_WORD) != 0) {
            at += 4;
            if (at > length) {
                return false;
            }
        }
        int wordsEnd = at;
        boolean inVendor = false;
        boolean beginsNamespace = true;
        for (int wordAt = 4; wordAt < wordsEnd; wordAt += 4) {
            int word = record.getInt(wordAt);
            int bits = inVendor ? 0 : word & FIELD_BITS;
            // A field beyond a namespace's first word has no known size, so nothing after it can be found.
            if ((bits != 0 && !beginsNamespace) || !takeFields(bits) || ((word & VENDOR_NEXT) != 0 && !takeVendor())) {
                break;
            }
            beginsNamespace = (word & (VENDOR_NEXT | RADIOTAP_NEXT)) != 0;
            inVendor = beginsNamespace ? (word & VENDOR_NEXT) != 0 : inVendor;
        }
        return true;
    }

    /** Returns whether more can follow. */
    private boolean takeFields(int bits) {
        for (int left = bits; left != 0; left &= left - 1) {
            int field = Integer.numberOfTrailingZeros(left);
            at = (at + ALIGNMENTS[field] - 1) & -ALIGNMENTS[field];
            if (at + SIZES[field] > length) {
                return false;
            }
            offsets[field] = has(field) ? offsets[field] : at;
            present |= 1 << field;
            at += SIZES[field];
        }
        return !has(Radiotap.ITEMS);
    }

    private boolean takeVendor() {
        int start = (at + 1) & -2;
        int data = start + VENDOR_HEADER_BYTES;
        if (data > length || data + record.getChar(start + 4) > length) {
            return false;
        }
        at = data + record.getChar(start + 4);
        int namespace = record.getInt(start);
        bandAt = bandAt == 0 && namespace == BandField.NAMESPACE ? start : bandAt;
        writerAt = writerAt == 0 && namespace == WriterField.NAMESPACE ? start : writerAt;
        return true;
    }
}
