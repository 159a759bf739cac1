package org.rollcall.mac.support;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.protocol.Timer;

/** Multiplexes any number of timers onto the HAL's one alarm. */
public final class Timers {
    private @Nullable Entry first;
    private @Nullable Entry last;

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
        for (Entry entry = first; entry != null; entry = entry.next) {
            if (entry.dueNanos <= nowNanos) {
                entry.dueNanos = Clock.NEVER;
                entry.listener.onTimer();
            }
        }
    }

    public long earliestNanos() {
        long earliest = Clock.NEVER;
        for (Entry entry = first; entry != null; entry = entry.next) {
            earliest = Math.min(earliest, entry.dueNanos);
        }
        return earliest;
    }

    private static final class Entry implements Timer {
        final Listener listener;
        long dueNanos = Clock.NEVER;

        @Nullable
        Entry next;

        Entry(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void set(long atNanos) {
            dueNanos = atNanos;
        }

        @Override
        public void cancel() {
            dueNanos = Clock.NEVER;
        }
    }
}
