package org.rollcall.mac.window;

import org.jspecify.annotations.Nullable;

/**
 * A number of the protocol's own for each member, such as its last report. It lasts from one window to the next, and is 0
 * for a member that is new to the roll. {@link Roll#newColumn} makes one.
 */
public final class Column {
    /** The column that was made before this one. */
    final @Nullable Column previous;

    private final long[] values;

    Column(int rows, @Nullable Column previous) {
        values = new long[rows];
        this.previous = previous;
    }

    public long get(Recipient member) {
        return values[member.index()];
    }

    public void set(Recipient member, long value) {
        values[member.index()] = value;
    }
}
