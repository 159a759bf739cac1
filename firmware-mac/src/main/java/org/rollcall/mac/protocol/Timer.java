package org.rollcall.mac.protocol;

/** One deadline, on the station's single alarm. */
public interface Timer {
    /** Told when the deadline has come. */
    interface Listener {
        void onTimer();
    }

    /** Replaces the deadline. */
    void set(long atNanos);

    void cancel();
}
