package org.rollcall.mac.protocol;

import org.rollcall.mac.frame.Frame;

/** The machine behind a {@link Channel}. After each call it must have armed a frame, set a timer or released. */
public interface ChannelUser {
    /** The channel is held, and the first frame may start at this time. */
    void onGranted(long startNanos);

    /** A frame that awaits no reply has ended. */
    default void onSent(long endNanos) {}

    /** A readable frame arrived while a reply was awaited. Returns whether it is that reply. */
    default boolean onReply(Frame frame, Reception reception) {
        return false;
    }

    /** The reply did not come. If the exchange goes on, its next frame may start at this time. */
    default void onNoReply(long nextStartNanos) {}
}
