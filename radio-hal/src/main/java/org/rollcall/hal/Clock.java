package org.rollcall.hal;

/** The station's time, and its one alarm. */
public interface Clock {
    /** A time that never comes. */
    long NEVER = Long.MAX_VALUE;

    /** How much faster or slower than true time a clock may run. The MAC's timetables allow for it. */
    int MAX_DRIFT_PPM = 1000;

    /** The time of the wake or request in hand. It stands still while the MAC runs, and never goes back. */
    long nowNanos();

    /** Wakes the MAC once, at this time or as soon as may be if it has passed. Replaces the earlier alarm. */
    void setAlarm(long atNanos);
}
