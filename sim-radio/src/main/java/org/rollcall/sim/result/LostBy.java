package org.rollcall.sim.result;

/** How a delivery came to be {@link Shortfall#LOST}. */
public enum LostBy {
    /** The sender did not ask whether the member had it. */
    UNREPAIRED,
    /** The sender claimed that the member had it. */
    PRESUMED,
    /** The sender gave up at its retry limit. */
    RETRIES,
    /** The sender did not know of the member. */
    UNKNOWN,
    /** The sender or the member was stopped meanwhile, or the member left. */
    STOPPED,
    /** An access point had no room to relay it. */
    RELAY_FULL
}
