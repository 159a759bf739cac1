package org.rollcall.mac.pace;

/**
 * Sends as fast as our bytes pass the bottleneck, and a little faster or slower so that a few of them wait there, as TCP
 * Vegas does. Lost frames count as having passed, so loss on the air does not slow it.
 */
final class QueueControl {
    /** Our queue is to hold this many frames, which makes equal senders share equally, and this much time. */
    static final int TARGET_FRAMES = 3;

    static final long TARGET_NANOS = 6 * Units.MILLISECOND;

    /** A host that is slow to read adds delay, and never takes any away. So of each three samples, the quickest counts. */
    private static final int FILTER = 3;

    private static final long LEAST_SETTLING_NANOS = 50 * Units.MILLISECOND;
    private static final long MOST_JITTER_NANOS = 25 * Units.MILLISECOND;
    private static final long LEAST_GAP_NANOS = Units.MILLISECOND;
    private static final long LEAST_BOOST = Units.ONE / 64;
    private static final long LEAST_SCALE = Units.ONE / 8;
    private static final long SCALE_STEP = Units.ONE / 256;

    /** The queue is let run dry this often, so that the hearers' quickest transit stays that of an empty path. */
    private static final long DRAIN_EVERY_NANOS = 5 * Units.SECOND;

    private static final long FIRST_DRAIN_NANOS = Units.SECOND;
    private static final int MOST_DRAIN_SAMPLES = 8;
    private static final long MOST_UNSEEN_NANOS = 50 * Units.MILLISECOND;

    /** A transit that falls by less than this has stopped falling. */
    private static final int STEADY_MICROS = 1000;

    private static final int USUAL_SAMPLES = 8;

    private final int frameBytes;
    /** One lies between the two groups, so that the samples that are compared are not too close. */
    private final Sample[] samples = new Sample[2 * FILTER + 1];

    private int count;

    /** By what part the rate rises while no queue shows. It grows with each such sample. */
    private long boost = Units.ONE;

    /** The part of the target that the bottleneck has shown room for. */
    long scale = Units.ONE;

    private long jitterNanos;
    private long drainedNanos;
    private int draining;

    /** The mean passing rate while there is a queue. It returns to that at once after a drain, or after a host has stalled. */
    private long usualRate;

    /** The rate at which our bytes pass. */
    long passingRate;

    long delayNanos;
    boolean isEmpty = true;

    QueueControl(int frameBytes) {
        this.frameBytes = frameBytes;
        for (int i = 0; i < samples.length; i++) {
            samples[i] = new Sample();
        }
    }

    /** The next samples are of another path. */
    void forget() {
        count = 0;
    }

    /** Rises as fast as at the start. */
    void hurry() {
        forget();
        boost = Units.ONE;
    }

    /** Begins anew after a pause. */
    void restart(long nowNanos) {
        hurry();
        usualRate = 0;
        drainedNanos = nowNanos + FIRST_DRAIN_NANOS - DRAIN_EVERY_NANOS;
    }

    /** The queue has overflowed, so it is to be kept at half of what it held. */
    void onOverflow() {
        long held = Units.bytes(passingRate, delayNanos) * Units.ONE / fullTargetBytes();
        scale = Units.clamp(held / 2, LEAST_SCALE, scale);
        boost = LEAST_BOOST;
    }

    /** Senders that share a queue must drain it together, so each joins in with another that it hears draining. */
    void drain(long nowNanos) {
        if (nowNanos - drainedNanos > DRAIN_EVERY_NANOS / 2) {
            drainedNanos = nowNanos;
            draining = MOST_DRAIN_SAMPLES;
        }
    }

    boolean isDraining() {
        return draining > 0;
    }

    /** What was taken for an overflow was not. */
    void onFalseAlarm() {
        scale = Units.ONE;
    }

    /** Returns the new rate. */
    long onSample(Sample sample, long rate, long sentBytes, boolean isAlone, long nowNanos) {
        add(sample);
        int group = count / 2;
        if (group == 0) {
            return rate;
        }
        Sample late = quickest(0, group);
        Sample early = quickest(count - group, count);
        long gapNanos = late.arrivalGapNanos(early);
        if (gapNanos < LEAST_GAP_NANOS) {
            return rate;
        }
        // An early sample that a busy host held up would make the path look faster than it is.
        long leastGapNanos = (late.sentNanos - early.sentNanos) * 4 / 5;
        passingRate = Units.rate(late.sentBytes - early.sentBytes, Math.max(gapNanos, leastGapNanos));
        delayNanos = late.delayNanos;
        scale = Math.min(Units.ONE, scale + SCALE_STEP);
        long targetBytes = Units.part(fullTargetBytes(), scale) + scatterBytes();
        long queuedBytes = Units.bytes(passingRate, delayNanos);
        isEmpty = queuedBytes < targetBytes / 4;
        // A sender that came late has never seen the path empty. So beside others, or on a long path, it drains for
        // longer.
        long unseenNanos = unseenNanos();
        boolean seesAll = isAlone && unseenNanos < TARGET_NANOS;
        boolean hasTried = isAlone
                && draining <= MOST_DRAIN_SAMPLES / 2
                && late.transitMicros - early.transitMicros > -STEADY_MICROS;
        boolean isDry =
                isEmpty && (hasTried || (seesAll && sample.transitMicros - samples[1].transitMicros > -STEADY_MICROS));
        boolean drains = drains(isDry, nowNanos);
        if (isEmpty && !drains) {
            long boosted = passingRate + Units.part(passingRate, boost);
            boost = Math.min(Units.ONE, boost + boost / 2);
            return Math.max(Math.max(rate, boosted), seesAll ? usualRate : 0);
        }
        usualRate += isEmpty ? 0 : (passingRate - usualRate) / USUAL_SAMPLES;
        // What has been sent since the sample has changed the queue, and no echo shows that yet.
        long surplusBytes = sentBytes - late.sentBytes - Units.bytes(passingRate, nowNanos - late.sentNanos);
        long roomBytes = (drains ? -targetBytes / 2 - Units.bytes(passingRate, unseenNanos) : targetBytes)
                - Math.max(0, queuedBytes + surplusBytes);
        long settlingNanos = Math.max(LEAST_SETTLING_NANOS, nowNanos - early.sentNanos);
        long steered = Math.max(passingRate / 2, passingRate + Units.rate(roomBytes, settlingNanos));
        if (Units.rate(sentBytes - early.sentBytes, nowNanos - early.sentNanos) < rate - rate / 4) {
            // A station that has not used its rate has learnt little against it.
            return Math.max(steered, queuedBytes < targetBytes ? rate : rate - rate / 8);
        }
        boost = queuedBytes > targetBytes / 2 ? LEAST_BOOST : Math.max(LEAST_BOOST, boost / 2);
        return steered;
    }

    private long fullTargetBytes() {
        return (long) TARGET_FRAMES * frameBytes + Units.bytes(passingRate, TARGET_NANOS);
    }

    /** Where delays scatter by more than a frame, the queue must be longer, or the scatter would be taken for all of it. */
    private long scatterBytes() {
        return Math.max(0, Units.bytes(passingRate, Math.min(jitterNanos, MOST_JITTER_NANOS)) - frameBytes);
    }

    /** The part of the round trip that the witness takes for the empty path's. It may be a queue that was there before us. */
    private long unseenNanos() {
        long least = MOST_UNSEEN_NANOS;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, samples[i].roundTripNanos - samples[i].delayNanos);
        }
        return least;
    }

    private boolean drains(boolean isDry, long nowNanos) {
        draining = isDry ? 0 : Math.max(0, draining - 1);
        if (nowNanos - drainedNanos > DRAIN_EVERY_NANOS) {
            drain(nowNanos);
        }
        return isDraining();
    }

    /** The newest is first. */
    private void add(Sample sample) {
        if (count > 0) {
            jitterNanos += (Math.abs(sample.delayNanos - samples[0].delayNanos) - jitterNanos) / 16;
        }
        Sample oldest = samples[samples.length - 1];
        for (int i = samples.length - 1; i > 0; i--) {
            samples[i] = samples[i - 1];
        }
        samples[0] = oldest;
        oldest.copy(sample);
        count = Math.min(samples.length, count + 1);
    }

    private Sample quickest(int from, int to) {
        Sample quickest = samples[from];
        for (int i = from + 1; i < to; i++) {
            quickest = samples[i].delayNanos < quickest.delayNanos ? samples[i] : quickest;
        }
        return quickest;
    }
}
