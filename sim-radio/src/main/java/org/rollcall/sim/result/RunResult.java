package org.rollcall.sim.result;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.medium.LossCause;

/**
 * One protocol on one scenario. Equal inputs give equal results, wherever the stations ran.
 *
 * @param estimatesInterference whether faint signals were estimated, and not summed exactly
 * @param airtime shares of the time after the warm-up
 * @param rates of the data and repair frames after the warm-up, slowest first
 * @param forged null unless a frame was injected
 * @param realTime null unless the run followed the wall clock. It alone depends on the host
 */
public record RunResult(
        String protocol,
        long seed,
        long simulatedNanos,
        String airDigest,
        boolean estimatesInterference,
        Measures total,
        @Nullable Fairness fairness,
        Map<LossCause, Long> losses,
        long transmissions,
        Map<AirUse, Double> airtime,
        List<RateUse> rates,
        List<FlowResult> flows,
        List<StationResult> stations,
        @Nullable Forged forged,
        @Nullable RealTime realTime) {
    /**
     * What injected frames caused, which the other figures do not hold against the MAC.
     *
     * @param confirmed false claims of that kind
     * @param deliveries messages that were handed up, though no station had sent them
     */
    public record Forged(long frames, long confirmed, long presumed, long deliveries) {}

    /** How many frames went at one rate. */
    public record RateUse(Rate rate, long frames) {}

    /** How well a run kept to the wall clock: its worst lag, and the time that it lost for good. */
    public record RealTime(long lagNanos, long stretchedNanos) {}

    /** The mean over the stations. */
    public double energyMj() {
        return stations.stream().mapToDouble(StationResult::energyMj).reduce(0, Double::sum) / stations.size();
    }

    /** Summed over the stations. */
    public long count(Counter counter) {
        return stations.stream()
                .mapToLong(station -> station.counters().getOrDefault(counter, 0L))
                .sum();
    }

    /** The protocols' own counters, summed over the stations, in the order of their names. */
    public Map<String, Long> protocolCounters() {
        Map<String, Long> sums = new TreeMap<>();
        stations.forEach(
                station -> station.protocolCounters().forEach((name, count) -> sums.merge(name, count, Long::sum)));
        return sums;
    }

    /** The spread of the stations' overall delivery ratios, over those that some message was for. */
    public record Fairness(double deviation, double min, double max) {
        /** Null if there are no ratios. */
        public static @Nullable Fairness of(double[] ratios) {
            if (ratios.length == 0) {
                return null;
            }
            // Plain sums, since a stream's compensated one differs between JDKs.
            double mean = Arrays.stream(ratios).reduce(0, Double::sum) / ratios.length;
            double squares = Arrays.stream(ratios).reduce(0, (sum, ratio) -> sum + (ratio - mean) * (ratio - mean));
            return new Fairness(
                    StrictMath.sqrt(squares / ratios.length),
                    Arrays.stream(ratios).min().orElseThrow(),
                    Arrays.stream(ratios).max().orElseThrow());
        }
    }

    /**
     * One traffic entry, over all its senders.
     *
     * @param transfer null if the flow has no end
     */
    public record FlowResult(
            String name, Measures measures, @Nullable Transfer transfer) {}

    /** How a station's radio spent the time that it ran after the warm-up. */
    public record RadioTime(long sendingNanos, long receivingNanos, long idleNanos) {}

    /**
     * One station.
     *
     * @param overallRatio as a receiver; null if no message was for it
     * @param expected finished messages that had it in their audience
     * @param made how many of those it got
     * @param givenUp how often a sender reached its retry limit with this station, in its audience or not
     * @param finished as a sender
     * @param counters the MAC's own, summed over its restarts
     * @param protocolCounters the same for those that its protocol adds, in the order of their names
     * @param link null for an access point, and in a network that has none
     */
    public record StationResult(
            String name,
            long address,
            @Nullable Double overallRatio,
            long expected,
            long made,
            long givenUp,
            long finished,
            RadioTime radioTime,
            double energyMj,
            Map<Counter, Long> counters,
            Map<String, Long> protocolCounters,
            @Nullable Link link) {}

    /**
     * A station's link to the access points, over the whole run.
     *
     * @param accessPoint the name of the one that it had at the end, if any
     * @param unlinkedNanos for how long it ran without one
     */
    public record Link(@Nullable String accessPoint, int associations, long unlinkedNanos) {}
}
