package org.rollcall.mac.protocol;

/** The circumstances of the frame in hand. Valid only during the call that brings it. */
public interface Reception {
    long startNanos();

    long endNanos();

    /** 0 for a damaged frame. */
    int rateKbps();

    int rssiCentiDbm();
}
