package org.rollcall.sim.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;

/**
 * The figures for a flow, or for all of them. A ratio with nothing to divide by is null.
 *
 * @param tooShort whether the run is too short for the latency to be trusted
 * @param repeats entry i counts the finished messages that took i channel accesses after their first
 */
public record Measures(
        Overall overall,
        Messages messages,
        Deliveries deliveries,
        Map<Claim, Long> outcomes,
        Map<Reason, Long> failures,
        @Nullable Double deliveryRatio,
        double goodputMbps,
        @Nullable Times latency,
        @Nullable Times completion,
        boolean tooShort,
        @Nullable Double contentionsPerMessage,
        @Nullable Double dataFramesPerMessage,
        List<Long> repeats) {

    /**
     * What became of the messages offered.
     *
     * @param reached entry i counts those that reached at least i and less than i + 1 tenths of their audience
     */
    public record Messages(
            long offered, long refused, long finished, long pending, long complete, long unheard, List<Long> reached) {}

    /** What was really handed up, beside what was claimed. */
    public record Deliveries(
            long expected, long made, long duplicates, long corrupt, long falseConfirmed, long falsePresumed) {}

    /** In microseconds. The mean is exact, and the percentiles are within 0.1 %. */
    public record Times(double mean, double p50, double p99) {}
}
