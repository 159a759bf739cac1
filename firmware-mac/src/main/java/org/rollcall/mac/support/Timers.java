package org.rollcall.mac.support;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Wake;
import org.rollcall.mac.protocol.Timer;

/** Multiplexes any number of timers onto the HAL's one alarm. */
public final class Timers {
    private @Nullable Entry first;
    private @Nullable Entry last;

    /** No timer is due before this. It may be too early, once one has been put off. Most wakes need look no further. */
    private long boundNanos = Clock.NEVER;

    private boolean receiving;

    /** Whether a timer may be waiting for the end of the frame that is being received. */
    private boolean awaitsFrameEnd;

    /** Adds a timer, at start. Timers that fall due together run in the order in which they were added. */
    public Timer add(Timer.Listener listener) {
        Entry entry = new Entry(listener);
        if (last == null) {
            first = entry;
        } else {
            last.next = entry;
        }
        last = entry;
        return entry;
    }

    /** Runs each timer that is due, once. */
    public void runDue(long nowNanos) {
        if (boundNanos > nowNanos) {
            return;
        }
        for (Entry entry = first; entry != null; entry = entry.next) {
            if (entry.dueNanos > nowNanos) {
                continue;
            }
            if (receiving && entry.latestNanos > nowNanos) {
                entry.dueNanos = entry.latestNanos;
                entry.isPutOff = true;
                awaitsFrameEnd = true;
            } else {
                entry.cancel();
                entry.listener.onTimer();
            }
        }
    }

    public void onReceiveStart() {
        receiving = true;
    }

    public void onReceiveEnd(long endNanos) {
        receiving = false;
        if (awaitsFrameEnd) {
            awaitsFrameEnd = false;
            for (Entry entry = first; entry != null; entry = entry.next) {
                if (entry.isPutOff) {
                    entry.set(endNanos);
                }
            }
        }
    }

    /** The {@link Wake} bits that the timers need. */
    public int wakeOn() {
        return awaitsFrameEnd ? Wake.OTHER_FRAME | Wake.DAMAGED : 0;
    }

    public long earliestNanos() {
        if (boundNanos != Clock.NEVER) {
            boundNanos = Clock.NEVER;
            for (Entry entry = first; entry != null; entry = entry.next) {
                boundNanos = Math.min(boundNanos, entry.dueNanos);
            }
        }
        return boundNanos;
    }

    private final class Entry implements Timer {
        final Listener listener;
        long dueNanos = Clock.NEVER;
        long latestNanos;
        boolean isPutOff;

        @Nullable
        Entry next;

        Entry(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void set(long atNanos) {
            dueNanos = atNanos;
            latestNanos = atNanos;
            isPutOff = false;
            boundNanos = Math.min(boundNanos, atNanos);
        }

        @Override
        public void setAfterFrame(long atNanos, long slackNanos) {
            set(atNanos);
            latestNanos = atNanos + slackNanos;
        }

        @Override
        public void cancel() {
            dueNanos = Clock.NEVER;
            isPutOff = false;
        }
    }
}
