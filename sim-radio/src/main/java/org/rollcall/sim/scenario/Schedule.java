package org.rollcall.sim.scenario;

import java.util.List;

/**
 * When each sender of a flow offers messages.
 *
 * @param perSecond the mean rate; unused when saturated
 * @param count the most messages from each sender
 * @param jitterNanos each message of a constant flow is late by a uniform draw up to this
 * @param phaseNanos from the start to a constant flow's first message, or {@link #DRAWN_PHASE}
 * @param offers those of a file, in the order of time
 */
public record Schedule(
        Kind kind,
        double perSecond,
        long count,
        long startNanos,
        long stopNanos,
        long jitterNanos,
        long phaseNanos,
        List<Offer> offers) {
    /** One message of a file, at its time after the start and the phase. */
    public record Offer(long afterNanos, int sizeBytes) {}

    /** Each sender draws a phase of its own, uniformly within one period. */
    public static final long DRAWN_PHASE = -1;

    /** A constant flow's first message is due at the very start. */
    public Schedule(Kind kind, double perSecond, long count, long startNanos, long stopNanos, long jitterNanos) {
        this(kind, perSecond, count, startNanos, stopNanos, jitterNanos, 0, List.of());
    }

    /** The pattern of offers. */
    public enum Kind {
        SATURATED,
        CONSTANT,
        POISSON,
        FILE
    }
}
