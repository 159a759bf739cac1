package org.rollcall.host.program;

/** How other threads get the attention of whatever runs a station. */
public interface StationBell {
    /** The program may want a step. */
    void wake();

    /** The station is to end. */
    void leave();
}
