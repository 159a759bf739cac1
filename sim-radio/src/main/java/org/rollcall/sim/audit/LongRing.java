package org.rollcall.sim.audit;

/** A queue of numbers, first in first out, which allocates only to grow. */
final class LongRing {
    private long[] values = new long[16];
    private int first;
    private int size;

    void add(long value) {
        if (size == values.length) {
            long[] grown = new long[2 * size];
            System.arraycopy(values, first, grown, 0, size - first);
            System.arraycopy(values, 0, grown, size - first, first);
            values = grown;
            first = 0;
        }
        values[(first + size++) & (values.length - 1)] = value;
    }

    /** It must not be empty. */
    long take() {
        long value = values[first];
        skip(1);
        return value;
    }

    void skip(int count) {
        first = (first + count) & (values.length - 1);
        size -= count;
    }
}
