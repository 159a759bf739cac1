package org.rollcall.mac.link;

/** Told how each attempt at a unicast frame went, which sets how long the next one backs off. */
public interface RetryListener {
    void onCts();

    /** {@code isLong} says whether the frame was above the RTS threshold. */
    void onAck(boolean isLong);

    /** A CTS or an ACK did not come. */
    void onFailure(boolean isLong);

    /** The frame has reached its own retry limit. */
    void onGivenUp();
}
