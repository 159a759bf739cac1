package org.rollcall.mac.multicast.rollcall;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.window.Window;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/**
 * Keeps a window's sequence numbers apart in time from any earlier use of them, so that a member can tell by its own
 * clock which first copies belong to the window. That spares first copies a boot number.
 */
final class Horizon {
    /** The least time between two uses of one number. */
    private static final long QUIET_NANOS = 10_000_000;

    /** The horizon lies this far before the window's first frame: the most that two clocks may part meanwhile. */
    private static final long MARGIN_NANOS = 4_000_000;

    /** Sent numbers take longer than this each. Skipped ones are waited for, so that no lap is quicker than the quiet time. */
    private static final long NANOS_A_NUMBER = 2 * QUIET_NANOS / Frame.SEQUENCE_NUMBERS;

    /** A window is given up at this age, which its field can hold. */
    private static final long OLDEST_NANOS = 60_000_000_000L;

    private final Mac mac;

    /** By group: the ordinal after the last that was sent. */
    private final int[] nextOrdinals;

    private long notBeforeNanos;
    private long lastSentNanos;
    private long firstSentNanos = Clock.NEVER;

    Horizon(Mac mac) {
        this.mac = mac;
        nextOrdinals = new int[mac.groupIndexes()];
        notBeforeNanos = mac.wasRestarted() ? mac.nowNanos() + QUIET_NANOS : 0;
    }

    void beginWindow(Window window) {
        int skipped = window.firstOrdinal() - nextOrdinals[mac.groupIndex(window.group())];
        notBeforeNanos = Math.max(notBeforeNanos, lastSentNanos + Math.min(QUIET_NANOS, skipped * NANOS_A_NUMBER));
        firstSentNanos = Clock.NEVER;
    }

    /** The index's new group may have had any number lately, as if a whole lap were skipped. */
    void forget(int groupIndex) {
        nextOrdinals[groupIndex] -= Frame.SEQUENCE_NUMBERS;
    }

    /** The earliest time for the window's first frame. */
    long notBeforeNanos() {
        return notBeforeNanos;
    }

    void onFirstCopy(Message message, long startNanos) {
        nextOrdinals[mac.groupIndex(message.destination())] = message.ordinal() + 1;
        firstSentNanos = Math.min(firstSentNanos, startNanos);
        lastSentNanos = startNanos;
    }

    boolean isTooOld(long nowNanos) {
        return nowNanos - OLDEST_NANOS > firstSentNanos;
    }

    /** The field of a frame that starts at this time. */
    int at(long startNanos) {
        return (int) ((startNanos - firstSentNanos + MARGIN_NANOS - 1) / Repair.HORIZON_UNIT_NANOS) + 1;
    }
}
