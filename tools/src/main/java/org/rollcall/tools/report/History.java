package org.rollcall.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Scenario;

/** What became of each member's messages, by when they were offered. The bins widen as the run goes on, and never multiply. */
final class History implements Consumer<MessageReport> {
    /** What a bin counts. Up to {@link #STOPPED} these are fates, of which each message has one for each member. */
    enum Count {
        DELIVERED,
        LOST,
        OUT_OF_RANGE,
        REFUSED,
        QUEUED,
        STOPPED,
        FAILED_CLAIMS,
        FALSE_CLAIMS
    }

    static final int BINS = 80;

    private static final int COUNTS = Count.values().length;
    private static final long NARROWEST_START_NANOS = 20_000_000;
    private static final long NONE = Long.MAX_VALUE;

    /** One member. */
    private static final class Row {
        private final int[] counts = new int[BINS * COUNTS];

        /** When the first message of each bin was offered that went wrong. */
        private final long[] troubleNanos =
                LongStream.generate(() -> NONE).limit(BINS).toArray();

        // After the warm-up.
        private long fates;
        private long whileStopped;

        void mergePairs() {
            for (int bin = 0; bin < BINS; bin++) {
                boolean kept = bin < BINS / 2;
                for (int count = 0; count < COUNTS; count++) {
                    int first = 2 * bin * COUNTS + count;
                    counts[bin * COUNTS + count] = kept ? counts[first] + counts[first + COUNTS] : 0;
                }
                troubleNanos[bin] = kept ? Math.min(troubleNanos[2 * bin], troubleNanos[2 * bin + 1]) : NONE;
            }
        }
    }

    private final long warmUpNanos;
    private final Outages outages;
    private final Map<String, Integer> stations = new HashMap<>();
    private final Map<Integer, Row> rows = new HashMap<>();
    private long binNanos;

    History(Scenario scenario, Outages outages) {
        this.outages = outages;
        warmUpNanos = scenario.warmUpNanos();
        scenario.names().forEach(name -> stations.put(name, stations.size()));
        // A run may be stopped early, so the bins start narrow, and reach a round width if it is not.
        binNanos = scenario.durationNanos() == Scenario.FOREVER_NANOS
                ? 1_000_000_000
                : roundUp(scenario.durationNanos() / BINS);
        while (binNanos % 2 == 0 && binNanos > NARROWEST_START_NANOS) {
            binNanos /= 2;
        }
    }

    @Override
    public void accept(MessageReport message) {
        long nanos = message.offeredNanos();
        widenToCover(nanos);
        Set<String> receivers = new HashSet<>();
        message.deliveries().forEach(delivery -> receivers.add(delivery.name()));
        Count missing = switch (message.state()) {
            case REFUSED -> Count.REFUSED;
            case PENDING -> Count.QUEUED;
            case FINISHED -> Count.LOST;
        };
        for (String member : message.audience()) {
            add(stations.get(member), receivers.contains(member) ? Count.DELIVERED : missing, nanos);
        }
        for (String member : message.outOfRange()) {
            add(stations.get(member), receivers.contains(member) ? Count.DELIVERED : Count.OUT_OF_RANGE, nanos);
        }
        Integer sender = stations.get(message.from());
        outages.stoppedMembers(message.to(), nanos)
                .filter(station -> sender == null || station != sender)
                .forEach(station -> add(station, Count.STOPPED, nanos));
        for (MessageReport.MemberClaim member : message.members()) {
            if (member.claim() == Claim.FAILED) {
                add(stations.get(member.name()), Count.FAILED_CLAIMS, nanos);
            } else if (member.claim() != Claim.SENT && !receivers.contains(member.name())) {
                add(stations.get(member.name()), Count.FALSE_CLAIMS, nanos);
            }
        }
    }

    void widenToCover(long nanos) {
        while (nanos / binNanos >= BINS) {
            binNanos *= 2;
            rows.values().forEach(Row::mergePairs);
        }
    }

    long binNanos() {
        return binNanos;
    }

    /** The stations that any message or claim was for. */
    Set<Integer> members() {
        return Set.copyOf(rows.keySet());
    }

    /** Of the messages for a station after the warm-up, the share that were sent while it was stopped. */
    double stoppedShare(int station) {
        Row row = rows.get(station);
        return row == null || row.fates == 0 ? 0 : (double) row.whileStopped / (double) row.fates;
    }

    /** For each bin, the microsecond of its first trouble or else 0, and then its counts without the zeros at their end. */
    List<List<Long>> binsOf(int station) {
        Row row = rows.getOrDefault(station, new Row());
        List<List<Long>> bins = new ArrayList<>();
        for (int bin = 0; bin < BINS; bin++) {
            int end = (bin + 1) * COUNTS;
            while (end > bin * COUNTS && row.counts[end - 1] == 0) {
                end--;
            }
            bins.add(LongStream.concat(
                            LongStream.of(row.troubleNanos[bin] == NONE ? 0 : row.troubleNanos[bin] / 1000),
                            Arrays.stream(row.counts, bin * COUNTS, end).asLongStream())
                    .boxed()
                    .toList());
        }
        return bins;
    }

    /** A claim may name an address that is no station's. */
    private void add(@Nullable Integer station, Count count, long nanos) {
        if (station == null) {
            return;
        }
        Row row = rows.computeIfAbsent(station, unused -> new Row());
        int bin = (int) (nanos / binNanos);
        row.counts[bin * COUNTS + count.ordinal()]++;
        if (count != Count.DELIVERED) {
            row.troubleNanos[bin] = Math.min(row.troubleNanos[bin], nanos);
        }
        if (nanos >= warmUpNanos && count.compareTo(Count.STOPPED) <= 0) {
            row.fates++;
            row.whileStopped += count == Count.STOPPED ? 1 : 0;
        }
    }

    /** To 1, 2 or 5 times a power of ten, and at least a microsecond. */
    private static long roundUp(long nanos) {
        for (long decade = 1000; ; decade *= 10) {
            for (int digit : new int[] {1, 2, 5}) {
                if (digit * decade >= nanos) {
                    return digit * decade;
                }
            }
        }
    }
}
