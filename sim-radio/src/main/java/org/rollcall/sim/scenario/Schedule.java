package org.rollcall.sim.scenario;

/**
 * When each sender of a flow offers messages.
 *
 * @param perSecond unused when saturated
 * @param count the most messages from each sender
 * @param jitterNanos each message of a constant flow is late by a uniform draw up to this
 */
public record Schedule(Kind kind, double perSecond, long count, long startNanos, long stopNanos, long jitterNanos) {
    /** The pattern of offers. */
    public enum Kind {
        SATURATED,
        CONSTANT,
        POISSON
    }
}
