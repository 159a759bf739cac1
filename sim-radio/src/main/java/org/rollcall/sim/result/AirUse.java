package org.rollcall.sim.result;

/** What a moment on the air is spent on. */
public enum AirUse {
    /** A data frame's first attempt. */
    DATA,
    /** A data frame with the Retry flag: a further copy, or a coded repair. */
    REPAIR,
    /** Any other frame, or a tone. */
    CONTROL,
    /** Nothing, which includes the gaps between frames and the backoff. */
    IDLE
}
