package org.rollcall.sim.medium;

/** What happens above the radios, on the medium's clock. */
public interface AlarmListener {
    /** The time given to {@link Medium#setScriptAlarm} has come. Every station has answered. */
    void onScriptAlarm(long nowNanos);

    /** The time given to {@link Medium#setHostAlarm} has come. This station has answered. */
    void onHostAlarm(int station, long nowNanos);
}
