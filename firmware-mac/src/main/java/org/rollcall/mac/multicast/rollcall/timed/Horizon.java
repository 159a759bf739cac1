package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;

/**
 * Keeps a window's sequence numbers apart in time from any earlier use of them, so that a member can tell by its own
 * clock which first copies belong to the window. That spares first copies a boot number.
 *
 * <pre>
 * last use of the numbers |    a slow clock's horizon ... a fast clock's |  | the window's first frame
 * </pre>
 *
 * The two ends part as the window ages. The horizon is put so far back that no clock places it after the first frame,
 * and the window is given up before any can place it before the last use.
 */
final class Horizon {
    /** The least time between two uses of one number. */
    private static final long QUIET_NANOS = 10_000_000;

    /** How far before the window's first frame even the fastest clock puts the horizon. */
    private static final long MARGIN_NANOS = 4_000_000;

    /** Covers the field's rounding, the drift during one burst, and a member that moves. */
    private static final long SLACK_NANOS = 2_000_000;

    /** A window is given up at this age, which its field can hold. */
    private static final long OLDEST_NANOS = 60_000_000_000L;

    /** The numbers between two marks. */
    private static final int MARK_SPACING = Frame.SEQUENCE_NUMBERS / 4;

    private final Mac mac;

    /** By group: two windows of the past, the older first. Every earlier number had ended when such a window began. */
    private final Mark[] marks;

    private long lastUseNanos;
    private long firstSentNanos = Clock.NEVER;

    private static final class Mark {
        int ordinal;
        long nanos;

        void set(int ordinal, long nanos) {
            this.ordinal = ordinal;
            this.nanos = nanos;
        }
    }

    Horizon(Mac mac) {
        this.mac = mac;
        marks = new Mark[2 * mac.groupIndexes()];
        for (int i = 0; i < marks.length; i++) {
            marks[i] = new Mark();
            // The answers to a last life's call may still be on their way.
            marks[i].nanos = mac.nowNanos() + (mac.wasRestarted() ? mac.maxRoundTripNanos() : -OLDEST_NANOS);
        }
    }

    void beginWindow(long group, int firstOrdinal) {
        Mark older = marks[2 * mac.groupIndex(group)];
        Mark newer = marks[2 * mac.groupIndex(group) + 1];
        if (firstOrdinal - newer.ordinal >= MARK_SPACING) {
            older.set(newer.ordinal, newer.nanos);
            newer.set(firstOrdinal, mac.nowNanos());
        }
        boolean isLapAfterOlder = firstOrdinal + Bitmap.SIZE - older.ordinal > Frame.SEQUENCE_NUMBERS;
        lastUseNanos = isLapAfterOlder ? newer.nanos : older.nanos;
        firstSentNanos = Clock.NEVER;
    }

    /** The index's new group may have had any number until now. */
    void forget(int groupIndex) {
        marks[2 * groupIndex].nanos = mac.nowNanos();
        marks[2 * groupIndex + 1].nanos = mac.nowNanos();
    }

    /** The earliest time for the window's first frame. */
    long notBeforeNanos() {
        return lastUseNanos + QUIET_NANOS;
    }

    void onFirstCopy(long startNanos) {
        firstSentNanos = Math.min(firstSentNanos, startNanos);
    }

    boolean isTooOld(long nowNanos) {
        if (firstSentNanos == Clock.NEVER) {
            return false;
        }
        long ageNanos = nowNanos - firstSentNanos;
        return ageNanos > OLDEST_NANOS
                || MARGIN_NANOS + SLACK_NANOS + 2 * Durations.driftNanos(ageNanos) > firstSentNanos - lastUseNanos;
    }

    /** The field of a frame that starts at this time. */
    int at(long startNanos) {
        long ageNanos = startNanos - firstSentNanos;
        return (int) ((ageNanos + Durations.driftNanos(ageNanos) + MARGIN_NANOS - 1) / RepairFrame.HORIZON_UNIT_NANOS)
                + 1;
    }
}
