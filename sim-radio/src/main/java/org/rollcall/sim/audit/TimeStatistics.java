package org.rollcall.sim.audit;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.Measures;

/** The mean and percentiles of a set of times, in memory that does not grow with their number. */
final class TimeStatistics {
    private static final int SIGNIFICANT_DIGITS = 3;
    private static final int NANOS_A_MICRO = 1000;

    private final Histogram histogram;

    // In two parts, so that the sum is exact and cannot overflow.
    private long sumMicros;
    private long sumNanos;

    private long count;
    private long maxNanos;

    // The listeners of one frame get it within a step of the histogram, so such a run of times enters it together.
    private long runLowestNanos;
    private long runAboveNanos;
    private long runLength;

    /** A packed histogram is slower and far smaller, for runs with many flows. */
    TimeStatistics(boolean packed) {
        histogram = packed ? new PackedHistogram(SIGNIFICANT_DIGITS) : new Histogram(SIGNIFICANT_DIGITS);
    }

    void record(long nanos) {
        if (nanos < runLowestNanos || nanos >= runAboveNanos) {
            endRun();
            runLowestNanos = histogram.lowestEquivalentValue(nanos);
            runAboveNanos = runLowestNanos + histogram.sizeOfEquivalentValueRange(nanos);
        }
        runLength++;
        count++;
        sumMicros += nanos / NANOS_A_MICRO;
        sumNanos += nanos % NANOS_A_MICRO;
        maxNanos = Math.max(maxNanos, nanos);
    }

    void add(TimeStatistics other) {
        other.endRun();
        histogram.add(other.histogram);
        count += other.count;
        sumMicros += other.sumMicros;
        sumNanos += other.sumNanos;
        maxNanos = Math.max(maxNanos, other.maxNanos);
    }

    boolean isEmpty() {
        return count == 0;
    }

    double meanNanos() {
        return ((double) sumMicros * NANOS_A_MICRO + (double) sumNanos) / (double) count;
    }

    Measures.@Nullable Times summary() {
        return isEmpty()
                ? null
                : new Measures.Times(
                        Math.rint(meanNanos()) / NANOS_A_MICRO, percentileMicros(50), percentileMicros(99));
    }

    private void endRun() {
        if (runLength > 0) {
            histogram.recordValueWithCount(runLowestNanos, runLength);
            runLength = 0;
        }
    }

    private double percentileMicros(double percent) {
        endRun();
        return (double) Math.min(histogram.getValueAtPercentile(percent), maxNanos) / NANOS_A_MICRO;
    }
}
