package org.rollcall.mac.protocol;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/**
 * Sends single frames as soon as may be: ask, be told that there is room, send. Unlike a {@link Channel} it promises no
 * time and awaits no reply, so its user need not know who does channel access.
 */
public interface PacketChannel {
    /** The machine behind a packet channel. */
    interface User {
        /**
         * There is room for one frame, which is sent in this call and leaves no sooner than the given time. On a packet radio, a
         * user that has nothing to send after all may just return.
         */
        void onReady(long earliestNanos);

        /** The frame is gone, and its buffers are free again. */
        void onSent();
    }

    /** Asks for one call of {@link User#onReady}. */
    void request();

    /** Takes back a request that has not been met. */
    void withdraw();

    /**
     * Sends a header and a slice of a body. Leave both alone until {@link User#onSent}. A frame that is longer than {@link
     * Mac#largestFrameBytes} is refused, which is like one that nobody heard.
     */
    void send(Frame header, byte[] body, int offset, int length, Rate rate);

    /** Whether the radio itself holds the station to the link's pace, so that it may be given frames whenever it has room. */
    default boolean isPaced() {
        return false;
    }
}
