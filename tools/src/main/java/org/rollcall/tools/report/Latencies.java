package org.rollcall.tools.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.rollcall.sim.result.MessageReport;

/** How long deliveries took. */
public final class Latencies implements Consumer<MessageReport> {
    private static final int SIGNIFICANT_DIGITS = 3;
    private static final double POINTS_A_DECADE = 40;

    private final long warmUpNanos;
    private final Histogram nanos = new Histogram(SIGNIFICANT_DIGITS);

    public Latencies(long warmUpNanos) {
        this.warmUpNanos = warmUpNanos;
    }

    @Override
    public void accept(MessageReport message) {
        if (message.state() != MessageReport.State.FINISHED || message.offeredNanos() < warmUpNanos) {
            return;
        }
        Set<String> awaited = new HashSet<>(message.audience());
        for (MessageReport.Delivery delivery : message.deliveries()) {
            if (awaited.remove(delivery.name())) {
                nanos.recordValue(Math.max(1, delivery.nanos() - message.offeredNanos()));
            }
        }
    }

    /** From a time in milliseconds to the number of deliveries that took no longer. */
    public Map<Double, Long> cumulative() {
        Map<Double, Long> counts = new LinkedHashMap<>();
        if (nanos.getTotalCount() == 0) {
            return counts;
        }
        // The curve begins a step below the shortest time, at zero.
        double step = StrictMath.pow(10, 1 / POINTS_A_DECADE);
        for (HistogramIterationValue point :
                nanos.logarithmicBucketValues(Math.max(1, (long) (nanos.getMinValue() / step)), step)) {
            counts.put(point.getValueIteratedTo() / 1e6, point.getTotalCountToThisValue());
        }
        return counts;
    }
}
