package org.rollcall.tools.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rollcall.sim.result.MessageReport;

/** How long deliveries took, in bins of a fortieth of a decade. */
public final class Latencies implements Consumer<MessageReport> {
    private static final int BINS_A_DECADE = 40;

    private final long warmUpNanos;
    private final TreeMap<Integer, Long> bins = new TreeMap<>();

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
                bins.merge(
                        (int) Math.ceil(BINS_A_DECADE
                                * StrictMath.log10((double) Math.max(1, delivery.nanos() - message.offeredNanos()))),
                        1L,
                        Long::sum);
            }
        }
    }

    /** From a time in milliseconds to the number of deliveries that took no longer. */
    public Map<Double, Long> cumulative() {
        Map<Double, Long> counts = new LinkedHashMap<>();
        long sum = 0;
        for (int bin = bins.isEmpty() ? 0 : bins.firstKey() - 1; !bins.isEmpty() && bin <= bins.lastKey(); bin++) {
            sum += bins.getOrDefault(bin, 0L);
            counts.put(StrictMath.pow(10, (double) bin / BINS_A_DECADE - 6), sum);
        }
        return counts;
    }
}
