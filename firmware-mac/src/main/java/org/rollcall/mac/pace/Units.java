package org.rollcall.mac.pace;

/** The pace's arithmetic. A rate is in bytes a second, and a fraction is in parts of {@link #ONE}. */
final class Units {
    static final long MILLISECOND = 1_000_000;
    static final long SECOND = 1000 * MILLISECOND;

    static final long ONE = 1 << 16;
    static final long PERCENT = ONE / 100;

    /** 16 kb/s and 10 Gb/s. Within them, and within times of a minute, no product overflows. */
    static final long LEAST_RATE = 2_000;

    static final long MOST_RATE = 1_250_000_000;

    private Units() {}

    static long rate(long bytes, long nanos) {
        return Math.min(MOST_RATE, bytes * 1_000_000 / Math.max(1, nanos / 1000));
    }

    static long bytes(long rate, long nanos) {
        return rate * (nanos / 1000) / 1_000_000;
    }

    static long nanos(long bytes, long rate) {
        return bytes * SECOND / Math.max(LEAST_RATE, rate);
    }

    static long part(long whole, long fraction) {
        return whole * fraction / ONE;
    }

    static long clamp(long value, long least, long most) {
        return Math.max(least, Math.min(most, value));
    }
}
