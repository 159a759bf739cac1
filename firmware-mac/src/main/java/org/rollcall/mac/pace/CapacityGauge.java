package org.rollcall.mac.pace;

/**
 * Measures the bottleneck's whole rate, of which we claim a share. Without that, traffic that fills a long queue would
 * starve a sender that keeps its own queue short. A burst stays together in a queue, and leaves it at the whole rate.
 */
final class CapacityGauge {
    /** What all Rollcall senders together claim. */
    static final long SHARE = 40 * Units.PERCENT;

    // The claim shrinks to nothing between these losses, which show that too many are claiming.
    private static final long FULL_CLAIM_LOSS = 4 * Units.PERCENT;
    private static final long NO_CLAIM_LOSS = 16 * Units.PERCENT;

    private static final int KEPT = 5;
    private static final int ENOUGH = 3;
    private static final long STALE_NANOS = 5 * Units.SECOND;

    private final long[] rates = new long[KEPT];
    private int count;
    private int next;
    private long measuredNanos;

    void forget() {
        count = 0;
        next = 0;
    }

    /** Takes the probes before and after a burst. */
    void onBurst(Sample before, Sample after) {
        long gapNanos = after.arrivalGapNanos(before);
        // A shaper with no queue lets a burst through at any speed.
        boolean metQueue = before.delayNanos >= Math.max(Units.MILLISECOND, gapNanos / 4);
        if (metQueue && gapNanos > 2 * (after.sentNanos - before.sentNanos)) {
            rates[next] = Units.rate(after.bytesHeardSince(before), gapNanos);
            next = (next + 1) % KEPT;
            count = Math.min(KEPT, count + 1);
            measuredNanos = after.sentNanos;
        }
    }

    /** The rate that this station keeps whatever the delay. */
    long claim(int otherSenders, long causedLoss, long nowNanos) {
        if (nowNanos - measuredNanos > STALE_NANOS) {
            forget();
        }
        if (count < ENOUGH) {
            return 0;
        }
        // A bottleneck that has slowed is believed at once, since too high a claim would fill its queue.
        long latest = rates[(next + KEPT - 1) % KEPT];
        long span = NO_CLAIM_LOSS - FULL_CLAIM_LOSS;
        return Units.part(Math.min(median(), latest), SHARE)
                * Units.clamp(NO_CLAIM_LOSS - causedLoss, 0, span)
                / span
                / (1 + otherSenders);
    }

    private long median() {
        long median = Units.MOST_RATE;
        for (int i = 0; i < count; i++) {
            int notAbove = 0;
            for (int j = 0; j < count; j++) {
                notAbove += rates[j] <= rates[i] ? 1 : 0;
            }
            median = 2 * notAbove >= count ? Math.min(median, rates[i]) : median;
        }
        return median;
    }
}
