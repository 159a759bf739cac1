package org.rollcall.mac.protocol;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/** Sends one frame at a time to one station by DCF's rules: RTS/CTS, fragments, ACKs and retries. */
public interface Unicast {
    /** Told once how each frame ended, unless it was abandoned. */
    interface Listener {
        void onDone(boolean acknowledged);
    }

    /**
     * Starts a transfer. The header's Duration, fragment number and flags for retries and fragments are filled in.
     * Leave both buffers alone until it ends.
     *
     * @param retryLimit attempts, or 0 for the station's two limits
     */
    default void send(Frame header, byte[] body, int length, Rate rate, int retryLimit) {
        send(header, body, length, rate.code(), retryLimit);
    }

    /** The same, with the rate named by its speed. */
    void send(Frame header, byte[] body, int length, int rateKbps, int retryLimit);

    /** Drops the transfer. Not while the station holds the channel. */
    void abandon();
}
