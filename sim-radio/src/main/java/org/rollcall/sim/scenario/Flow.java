package org.rollcall.sim.scenario;

import java.util.List;

/**
 * One entry of a scenario's traffic.
 *
 * @param sizeBytes of every message, or of the largest in a file
 * @param lifetimeNanos 0 for the station's setting
 * @param quorum 0 for all members
 * @param expected stations that must be in each outcome
 */
public record Flow(
        String name,
        List<Integer> senders,
        Destination to,
        int sizeBytes,
        Schedule schedule,
        boolean reliable,
        long lifetimeNanos,
        int quorum,
        List<Integer> expected) {

    /** LLC/SNAP, and the three bytes of serial number that the audit follows a message by. */
    public static final int MIN_SIZE_BYTES = 11;
}
