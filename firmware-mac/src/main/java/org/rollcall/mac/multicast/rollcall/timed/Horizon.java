package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.mac.multicast.rollcall.frames.Streams;
import org.rollcall.mac.multicast.rollcall.repair.Outflow;
import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.protocol.Mac;

/**
 * A first copy on a timed radio is an ordinary frame, with no room for a life or a whole position. So each repair and call
 * says how long ago its <i>epoch</i> began: all that was heard since then is of this life and this lap of the sequence numbers,
 * and no live message was sent before. {@link Lives} is the member's side.
 */
final class Horizon {
    /** The field's unit: 802.11's time unit. */
    static final long UNIT_NANOS = 1_024_000;

    /** An epoch begins this long before its first frame, and a life this long after the last one's last frame. */
    private static final long MARGIN_NANOS = 5_000_000;

    private static final long LONG_AGO_NANOS = -Streams.NO_HORIZON * UNIT_NANOS;

    /** First copies go no faster than this on average, so that the margin and a member's slack hold less than a reach of them. */
    private static final int FIRST_COPY_NANOS = 8000;

    private final Mac mac;

    /** By group: the epoch that frames name, and the one that will follow it. */
    private final Epoch[] epochs;

    private long quietUntilNanos;

    private static final class Epoch {
        int position;
        long nanos;

        void set(int position, long nanos) {
            this.position = position;
            this.nanos = nanos;
        }
    }

    Horizon(Mac mac) {
        this.mac = mac;
        epochs = new Epoch[mac.maxMessages() == 0 ? 0 : 2 * mac.groupIndexes()];
        // The answers to a last life's call may still be on their way.
        long beginNanos =
                mac.nowNanos() + (mac.wasRestarted() ? mac.maxRoundTripNanos() + MARGIN_NANOS : LONG_AGO_NANOS);
        for (int index = 0; index < epochs.length; index++) {
            epochs[index] = new Epoch();
            epochs[index].nanos = beginNanos;
        }
        quietUntilNanos = beginNanos + MARGIN_NANOS;
    }

    /** The index's new group may have had any number until now. */
    void forget(int groupIndex) {
        if (epochs.length > 0) {
            epochs[2 * groupIndex].nanos = mac.nowNanos() + MARGIN_NANOS;
            epochs[2 * groupIndex + 1].nanos = mac.nowNanos() + MARGIN_NANOS;
            quietUntilNanos = Math.max(quietUntilNanos, mac.nowNanos() + 2 * MARGIN_NANOS);
        }
    }

    /** The earliest time for a frame. */
    long notBeforeNanos() {
        return quietUntilNanos;
    }

    /** Keeps the named epoch at least a reach back, so that it holds every live message, and at most three. */
    void onFirstCopy(Outflow stream, int position, long startNanos) {
        quietUntilNanos = Math.max(quietUntilNanos, startNanos) + FIRST_COPY_NANOS;
        Epoch named = epochs[2 * stream.index()];
        Epoch next = epochs[2 * stream.index() + 1];
        if (position - next.position >= Positions.REACH) {
            named.set(next.position, next.nanos);
            next.set(position, startNanos - MARGIN_NANOS);
            if (position - named.position >= 2 * Positions.REACH) {
                named.set(next.position, next.nanos);
            }
        }
    }

    /** The field of a frame that starts at this time. It is one below {@link Streams#NO_HORIZON} at the most. */
    int at(Outflow stream, long startNanos) {
        return (int) Math.min(Streams.NO_HORIZON - 1, (startNanos - epochs[2 * stream.index()].nanos) / UNIT_NANOS);
    }
}
