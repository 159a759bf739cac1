package org.rollcall.host.link;

import org.rollcall.hal.Clock;

/** The host's monotonic time since the link was opened, which moves only when it is told to. */
final class HostClock implements Clock {
    private final long originNanos = System.nanoTime();
    private long nowNanos;
    private long alarmNanos = NEVER;

    void advance() {
        nowNanos = System.nanoTime() - originNanos;
    }

    /** Takes away an alarm that is due, since it rings once. */
    void silenceAlarm() {
        alarmNanos = alarmNanos <= nowNanos ? NEVER : alarmNanos;
    }

    long alarmNanos() {
        return alarmNanos;
    }

    @Override
    public long nowNanos() {
        return nowNanos;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = atNanos;
    }
}
