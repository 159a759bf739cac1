package org.rollcall.mac.protocol;

import org.rollcall.mac.frame.Durations;

/** The plan of one channel access: frames a SIFS apart, for at most 3 ms unless it is told otherwise. Its first frame may be longer than that. */
public final class Burst {
    public static final int MAX_NANOS = 3_000_000;

    private final int sifsNanos;
    private long limitNanos;
    private long endNanos;
    private boolean empty;

    public Burst(Mac mac) {
        sifsNanos = mac.phy().sifsNanos();
    }

    /** {@code protectionNanos} is the time of an exchange that goes first, with the SIFS after it; or 0. */
    public void begin(long startNanos, int protectionNanos) {
        begin(startNanos, protectionNanos, MAX_NANOS);
    }

    /** The same, with a limit of its own. */
    public void begin(long startNanos, int protectionNanos, int mostNanos) {
        limitNanos = startNanos + mostNanos;
        endNanos = startNanos + protectionNanos - sifsNanos;
        empty = true;
    }

    public boolean isEmpty() {
        return empty;
    }

    /** Whether there is room for a frame, or an exchange, of this length. */
    public boolean fits(int nanos) {
        return empty || hasRoomFor(nanos);
    }

    /** The same, with no exception for the first. */
    public boolean hasRoomFor(int nanos) {
        return nanos <= roomNanos();
    }

    /** The longest frame or exchange that it has room for. Negative once it is over its limit. */
    public int roomNanos() {
        return (int) (limitNanos - endNanos - sifsNanos);
    }

    /** Adds it if it {@link #fits}, and returns whether it did. */
    public boolean add(int nanos) {
        if (!fits(nanos)) {
            return false;
        }
        endNanos += sifsNanos + nanos;
        empty = false;
        return true;
    }

    /** Makes the last frame longer, as when an aggregate grows. It does not ask whether there is room. */
    public void lengthen(int nanos) {
        endNanos += nanos;
    }

    /** The Duration of a frame that ends at this time: the rest of the burst. */
    public int durationAfter(long frameEndNanos) {
        return Durations.covering(endNanos - frameEndNanos);
    }
}
