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

/** What became of each member's messages, by when they were offered. As the run goes on the bins widen or slide, and never multiply. */
public final class History implements Consumer<MessageReport> {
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

    public static final int BINS = 80;

    private static final int COUNTS = Count.values().length;
    private static final long NARROWEST_START_NANOS = 20_000_000;
    private static final long WIDEST_SLIDING_NANOS = 500_000_000;
    private static final int RECENT_BINS = 2;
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

        Row copy() {
            Row copy = new Row();
            System.arraycopy(counts, 0, copy.counts, 0, counts.length);
            System.arraycopy(troubleNanos, 0, copy.troubleNanos, 0, BINS);
            return copy;
        }

        void dropFirst(int bins) {
            System.arraycopy(counts, bins * COUNTS, counts, 0, (BINS - bins) * COUNTS);
            Arrays.fill(counts, (BINS - bins) * COUNTS, counts.length, 0);
            System.arraycopy(troubleNanos, bins, troubleNanos, 0, BINS - bins);
            Arrays.fill(troubleNanos, BINS - bins, BINS, NONE);
        }

        /** Over the last bins that hold any fate. NaN if none does. */
        double shareGot(int mostBins) {
            long got = 0;
            long all = 0;
            for (int bin = BINS - 1, taken = 0; bin >= 0 && taken < mostBins; bin--) {
                got += counts[bin * COUNTS + Count.DELIVERED.ordinal()];
                for (int fate = 0; fate <= Count.STOPPED.ordinal(); fate++) {
                    all += fate == Count.QUEUED.ordinal() ? 0 : counts[bin * COUNTS + fate];
                }
                taken += all > 0 ? 1 : 0;
            }
            return (double) got / (double) all;
        }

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
    private final Map<String, Integer> stations;
    private final Map<Integer, Row> rows = new HashMap<>();
    private boolean slides;
    private long binNanos;
    private long fromNanos;

    /** One that covers the whole run. */
    History(Scenario scenario, Outages outages) {
        this.outages = outages;
        warmUpNanos = scenario.warmUpNanos();
        stations = new HashMap<>();
        scenario.names().forEach(name -> stations.put(name, stations.size()));
        // A run may be stopped early, so the bins start narrow, and reach a round width if it is not.
        binNanos = scenario.durationNanos() == Scenario.FOREVER_NANOS
                ? 1_000_000_000
                : roundUp(scenario.durationNanos() / BINS);
        while (binNanos % 2 == 0 && binNanos > NARROWEST_START_NANOS) {
            binNanos /= 2;
        }
    }

    private History(History other) {
        warmUpNanos = other.warmUpNanos;
        outages = other.outages;
        stations = other.stations;
        binNanos = other.binNanos;
        fromNanos = other.fromNanos;
        other.rows.forEach((station, row) -> rows.put(station, row.copy()));
    }

    /** One that covers only the latest part of a long run, in bins that keep their width. */
    public static History sliding(Scenario scenario, Outages outages) {
        History history = new History(scenario, outages);
        history.slides = true;
        history.binNanos = Math.min(WIDEST_SLIDING_NANOS, roundUp(scenario.durationNanos() / BINS));
        return history;
    }

    /** The bins as they are now, for another thread to read. */
    public History copy() {
        return new History(this);
    }

    @Override
    public void accept(MessageReport message) {
        long nanos = message.offeredNanos();
        cover(nanos);
        if (nanos < fromNanos) {
            return;
        }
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

    /** Makes the last bin reach a time. */
    public void cover(long nanos) {
        long beyond = (nanos - fromNanos) / binNanos - BINS + 1;
        if (slides && beyond > 0) {
            fromNanos += beyond * binNanos;
            rows.values().forEach(row -> row.dropFirst((int) Math.min(BINS, beyond)));
        }
        while ((nanos - fromNanos) / binNanos >= BINS) {
            binNanos *= 2;
            rows.values().forEach(Row::mergePairs);
        }
    }

    /** When the first bin begins. */
    public long fromNanos() {
        return fromNanos;
    }

    /** The share of its latest messages that a station got, or NaN if the bins hold none for it. */
    public double recentShareGot(int station) {
        return shareGot(station, RECENT_BINS);
    }

    /** The same over all the bins. */
    public double shareGot(int station) {
        return shareGot(station, BINS);
    }

    /** Of the settled messages of one bin, for all running members together. NaN if there are none. */
    public double shareDeliveredIn(int bin) {
        long delivered = 0;
        long asked = 0;
        for (Row row : rows.values()) {
            delivered += row.counts[bin * COUNTS + Count.DELIVERED.ordinal()];
            asked += Arrays.stream(row.counts, bin * COUNTS, bin * COUNTS + Count.QUEUED.ordinal())
                    .sum();
        }
        return (double) delivered / (double) asked;
    }

    private double shareGot(int station, int mostBins) {
        Row row = rows.get(station);
        return row == null ? Double.NaN : row.shareGot(mostBins);
    }

    public long binNanos() {
        return binNanos;
    }

    /** The stations that any message or claim was for. */
    public Set<Integer> members() {
        return Set.copyOf(rows.keySet());
    }

    /** Of the messages for a station after the warm-up, the share that were sent while it was stopped. */
    double stoppedShare(int station) {
        Row row = rows.get(station);
        return row == null || row.fates == 0 ? 0 : (double) row.whileStopped / (double) row.fates;
    }

    /** For each bin, the microsecond of its first trouble or else 0, and then its counts without the zeros at their end. */
    public List<List<Long>> binsOf(int station) {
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
        int bin = (int) ((nanos - fromNanos) / binNanos);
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
