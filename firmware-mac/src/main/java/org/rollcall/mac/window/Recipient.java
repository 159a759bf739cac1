package org.rollcall.mac.window;

import org.rollcall.mac.frame.Address;

/** What a sender knows of one member. It outlasts windows. */
public final class Recipient {
    private static final long FIRST_LEAVE_NANOS = 16_000_000;
    private static final long LONGEST_LEAVE_NANOS = 64 * FIRST_LEAVE_NANOS;

    /** Its index in the roster, for a protocol's own tables. */
    public final int place;

    /** The window's messages for which it is open, and perhaps some that have ended. */
    final Bitmap owed = new Bitmap();

    /** Its index in the last message that was searched, which most messages share. */
    int hint;

    public long address = Address.NONE;
    public int roundTripNanos;

    /** Whether it is still to be asked in this pass. */
    public boolean due;

    /** The frames that it needed when it last answered. */
    public int lack;

    /** A bit for each station that it said it hears. */
    public int heard;

    /** Until this time, it is given no repairs of its own. */
    public long weakUntilNanos;

    private int silences;
    private long leaveNanos;
    private long asideUntilNanos;

    Recipient(int place) {
        this.place = place;
    }

    public void onAnswer() {
        silences = 0;
        leaveNanos = 0;
        asideUntilNanos = 0;
    }

    /** Counts a question that it left unanswered. Returns whether to give it up, as after so many in a row. */
    public boolean onSilence(int limit, long nowNanos) {
        if (isAside(nowNanos)) {
            return true;
        }
        if (++silences < limit) {
            return false;
        }
        setAside(nowNanos);
        return true;
    }

    /** For twice as long each time, until it answers. */
    public void setAside(long nowNanos) {
        silences = 0;
        leaveNanos = Math.min(Math.max(2 * leaveNanos, FIRST_LEAVE_NANOS), LONGEST_LEAVE_NANOS);
        asideUntilNanos = nowNanos + leaveNanos;
    }

    public boolean isAside(long nowNanos) {
        return nowNanos < asideUntilNanos;
    }

    /** Whether it has been set aside since it last answered. */
    public boolean wasAside() {
        return leaveNanos > 0;
    }

    void become(long address) {
        this.address = address;
        lack = 0;
        heard = 0;
        weakUntilNanos = 0;
        onAnswer();
    }
}
