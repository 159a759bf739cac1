package org.rollcall.sim.audit;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.Measures;

/**
 * The mean and percentiles of a set of times, in memory that does not grow with their number. The listeners of one frame get it
 * within one step of the histogram, so such a <i>run</i> of times enters it together.
 */
final class TimeStatistics {
    private static final int SIGNIFICANT_DIGITS = 3;
    private static final int NANOS_A_MICRO = 1000;

    /** Up to so many runs are only listed, since to read a histogram takes as long however little it holds. */
    private static final int MOST_LISTED_RUNS = 1024;

    /** It stays empty, and only says where the steps are. */
    private static final Histogram STEPS = new Histogram(SIGNIFICANT_DIGITS);

    private final boolean packed;

    private @Nullable Histogram histogram;

    /** While there is no histogram: the time and the length of each run. */
    private long[] listed = {};

    private int listedRuns;

    private long runLowestNanos;
    private long runAboveNanos;
    private long runLength;

    // In two parts, so that the sum is exact and cannot overflow.
    private long sumMicros;
    private long sumNanos;

    private long count;
    private long maxNanos;

    /** A packed histogram is slower and far smaller, for runs with many flows. */
    TimeStatistics(boolean packed) {
        this.packed = packed;
    }

    void record(long nanos) {
        if (nanos < runLowestNanos || nanos >= runAboveNanos) {
            endRun();
            runLowestNanos = STEPS.lowestEquivalentValue(nanos);
            runAboveNanos = runLowestNanos + STEPS.sizeOfEquivalentValueRange(nanos);
        }
        runLength++;
        count++;
        sumMicros += nanos / NANOS_A_MICRO;
        sumNanos += nanos % NANOS_A_MICRO;
        maxNanos = Math.max(maxNanos, nanos);
    }

    void add(TimeStatistics other) {
        other.endRun();
        maxNanos = Math.max(maxNanos, other.maxNanos);
        if (other.histogram != null) {
            histogram().add(other.histogram);
        }
        for (int run = 0; run < other.listedRuns; run++) {
            addRun(other.listed[2 * run], other.listed[2 * run + 1]);
        }
        count += other.count;
        sumMicros += other.sumMicros;
        sumNanos += other.sumNanos;
    }

    boolean isEmpty() {
        return count == 0;
    }

    double meanNanos() {
        return ((double) sumMicros * NANOS_A_MICRO + (double) sumNanos) / (double) count;
    }

    Measures.@Nullable Times summary() {
        if (isEmpty()) {
            return null;
        }
        endRun();
        Histogram all = histogram != null ? histogram : toHistogram(false);
        return new Measures.Times(
                Math.rint(meanNanos()) / NANOS_A_MICRO, percentileMicros(all, 50), percentileMicros(all, 99));
    }

    private void endRun() {
        if (runLength > 0) {
            addRun(runLowestNanos, runLength);
            runLength = 0;
        }
    }

    private void addRun(long nanos, long length) {
        if (histogram != null || listedRuns == MOST_LISTED_RUNS) {
            histogram().recordValueWithCount(nanos, length);
        } else {
            if (listed.length == 2 * listedRuns) {
                listed = Arrays.copyOf(listed, Math.max(2, 4 * listedRuns));
            }
            listed[2 * listedRuns] = nanos;
            listed[2 * listedRuns++ + 1] = length;
        }
    }

    private Histogram histogram() {
        if (histogram == null) {
            Histogram made = toHistogram(packed);
            histogram = made;
            listed = new long[0];
            listedRuns = 0;
        }
        return histogram;
    }

    /** Of the listed runs. It starts large enough for them, since it grows only by way of an exception. */
    private Histogram toHistogram(boolean isPacked) {
        long highest = Math.max(2, maxNanos);
        Histogram made = isPacked
                ? new PackedHistogram(highest, SIGNIFICANT_DIGITS)
                : new Histogram(highest, SIGNIFICANT_DIGITS);
        made.setAutoResize(true);
        for (int run = 0; run < listedRuns; run++) {
            made.recordValueWithCount(listed[2 * run], listed[2 * run + 1]);
        }
        return made;
    }

    private double percentileMicros(Histogram all, double percent) {
        return (double) Math.min(all.getValueAtPercentile(percent), maxNanos) / NANOS_A_MICRO;
    }
}
