package org.rollcall.sim.wire;

import org.jspecify.annotations.Nullable;

/** The station's end of a stream, whether its MAC is in this process or on a board. */
public interface StationEndpoint {
    /** Acts on every whole record that has arrived. */
    void serve();

    /** Sends what has come up since the last call. */
    void speakUp();

    /** Null until the medium has ended the session; then empty, or what went wrong. */
    @Nullable
    String ending();

    /** Tells the medium that this station is going, through no fault of the run's. */
    void leave(String reason);
}
