package org.rollcall.sim.scenario;

/**
 * When each sender of a flow offers messages.
 *
 * @param perSecond unused when saturated
 * @param count the most messages from each sender
 * @param jitterNanos each message of a constant flow is late by a uniform draw up to this
 * @param phaseNanos from the start to a constant flow's first message, or {@link #DRAWN_PHASE}
 */
public record Schedule(
        Kind kind, double perSecond, long count, long startNanos, long stopNanos, long jitterNanos, long phaseNanos) {
    /** Each sender draws a phase of its own, uniformly within one period. */
    public static final long DRAWN_PHASE = -1;

    /** A constant flow's first message is due at the very start. */
    public Schedule(Kind kind, double perSecond, long count, long startNanos, long stopNanos, long jitterNanos) {
        this(kind, perSecond, count, startNanos, stopNanos, jitterNanos, 0);
    }

    /** The pattern of offers. */
    public enum Kind {
        SATURATED,
        CONSTANT,
        POISSON
    }
}
