package org.rollcall.mac.protocol;

/** What the end of an exchange does to the contention window. */
public enum NextWindow {
    /** After success, or at a retry limit. */
    RESET,
    /** After failure. */
    DOUBLE,
    /** In the middle of a round that takes several channel accesses. */
    KEEP
}
