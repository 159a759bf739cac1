package org.rollcall.mac.protocol;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;

/** The circumstances of the frame in hand. Valid only during the call that brings it. */
public interface Reception {
    long startNanos();

    long endNanos();

    /** Null if it is not known, as for a damaged frame and on a packet radio. */
    default @Nullable Rate rate() {
        return null;
    }

    /** The rate's speed; 0 if it is not known. */
    int rateKbps();

    int rssiCentiDbm();

    /** Whether the frame is part of an aggregate. The times are then the aggregate's, and {@link Machine#onAggregateEnd} follows. */
    default boolean isSubframe() {
        return false;
    }
}
