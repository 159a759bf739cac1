package org.rollcall.sim.scenario;

import java.util.List;
import org.rollcall.mac.frame.Category;

/**
 * One entry of a scenario's traffic.
 *
 * @param sizeBytes of every message, or of the largest in a file
 * @param lifetimeNanos 0 for the station's setting
 * @param quorum 0 for all members
 * @param expected stations that must be in each outcome
 * @param category one of {@link Category}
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
        List<Integer> expected,
        int category) {

    /** LLC/SNAP, and the three bytes of serial number that the audit follows a message by. */
    public static final int MIN_SIZE_BYTES = 11;

    /** A flow of best effort. */
    public Flow(
            String name,
            List<Integer> senders,
            Destination to,
            int sizeBytes,
            Schedule schedule,
            boolean reliable,
            long lifetimeNanos,
            int quorum,
            List<Integer> expected) {
        this(name, senders, to, sizeBytes, schedule, reliable, lifetimeNanos, quorum, expected, Category.BEST_EFFORT);
    }

    public Flow inCategory(int other) {
        return new Flow(name, senders, to, sizeBytes, schedule, reliable, lifetimeNanos, quorum, expected, other);
    }
}
