package org.rollcall.mac.protocol;

/** One deadline, on the station's single alarm. */
public interface Timer {
    /** Told when the deadline has come. */
    interface Listener {
        void onTimer();
    }

    /** Replaces the deadline. */
    void set(long atNanos);

    /**
     * The same for the time by which another station's frame should have ended. If a frame is still being received then,
     * the timer waits for its end, but for no longer than {@code slackNanos}. That allows for two clocks that drift.
     */
    default void setAfterFrame(long atNanos, long slackNanos) {
        set(atNanos + slackNanos);
    }

    void cancel();
}
