package org.rollcall.mac.support;

import org.rollcall.mac.host.Counter;

/** A station's counters. */
public final class Counters {
    private final long[] values = new long[Counter.values().length];

    public void increment(Counter counter) {
        values[counter.ordinal()]++;
    }

    public long get(Counter counter) {
        return values[counter.ordinal()];
    }
}
