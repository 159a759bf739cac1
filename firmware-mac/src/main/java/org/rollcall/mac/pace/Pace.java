package org.rollcall.mac.pace;

/** The rate at which the station may send: what its queue allows, under the ceiling of loss, and no less than its share. */
final class Pace {
    /** 4 Mb/s, which is TCP's first window of ten frames in a round trip of 30 ms. */
    static final long FIRST_RATE = 500_000;

    /** 256 kb/s: to this it falls while nobody echoes. */
    static final long UNHEARD_RATE = 32_000;

    private final QueueControl queue;
    private final LossGuard guard = new LossGuard();
    private final CapacityGauge gauge = new CapacityGauge();
    private final Sample last = new Sample();
    private boolean hasLast;
    private long rate = FIRST_RATE;
    private long rateBeforeSilence;

    Pace(int frameBytes) {
        queue = new QueueControl(frameBytes);
    }

    long rate() {
        return rate;
    }

    long delayNanos() {
        return queue.delayNanos;
    }

    /** The part of the usual queue that the bottleneck has shown room for. */
    long queueScale() {
        return queue.scale;
    }

    long loss() {
        return guard.loss;
    }

    /** What was learnt before a pause no longer holds. */
    void restart(long nowNanos) {
        onNewWitness();
        queue.restart(nowNanos);
        rate = Units.clamp(rate, UNHEARD_RATE, FIRST_RATE);
    }

    void onNewWitness() {
        hasLast = false;
        queue.forget();
        gauge.forget();
    }

    boolean isDraining() {
        return queue.isDraining();
    }

    void onOtherDraining(long nowNanos) {
        queue.drain(nowNanos);
    }

    void onSilence() {
        rateBeforeSilence = Math.min(FIRST_RATE, Math.max(rateBeforeSilence, rate));
        rate = Math.max(rate / 2, Math.min(rate, UNHEARD_RATE));
    }

    /** Takes the witness's samples, in the order of their probes. */
    void onSample(Sample sample, long sentBytes, int otherSenders, long nowNanos) {
        // A silence that no queue explains, such as a hearer's late start, does not hold the pace down.
        if (rateBeforeSilence > rate && sample.delayNanos < QueueControl.TARGET_NANOS) {
            rate = rateBeforeSilence;
            queue.hurry();
        }
        rateBeforeSilence = rateBeforeSilence > rate ? rateBeforeSilence / 2 : 0;
        if (hasLast && !sample.followsOutage(last)) {
            // Beside others, a queue can be long though little of it is ours.
            boolean isEmpty = otherSenders == 0 ? queue.isEmpty : queue.delayNanos < Units.MILLISECOND;
            LossGuard.Verdict verdict = guard.onInterval(last, sample, isEmpty, nowNanos);
            if (verdict == LossGuard.Verdict.OVERFLOW) {
                queue.onOverflow();
            } else if (verdict == LossGuard.Verdict.FALSE_ALARM) {
                queue.onFalseAlarm();
            }
            if (sample.endsBurst && sample.number == ((last.number + 1) & PaceFrame.NUMBER_MASK)) {
                gauge.onBurst(last, sample);
            }
        }
        last.copy(sample);
        hasLast = true;
        long allowed = sample.endsBurst ? rate : queue.onSample(sample, rate, sentBytes, otherSenders == 0, nowNanos);
        // A claim is taken up by steps, so that a wrong measure shows before it has done harm.
        long claim = Math.min(
                gauge.claim(otherSenders, guard.causedLoss(), nowNanos), queue.passingRate + queue.passingRate / 2);
        rate = Units.clamp(Math.max(claim, Math.min(allowed, guard.ceiling())), Units.LEAST_RATE, Units.MOST_RATE);
    }
}
