package org.rollcall.mac.pace;

/**
 * Tells the loss that we cause from the loss that the link has at any pace, and sets a ceiling when we cause some.
 *
 * <p>When loss rises above the link's own, it holds the pace at what was getting through, which no bottleneck refuses. Loss
 * that goes on even then is the link's own. Afterwards the ceiling goes at once if a queue gave warning, since delay can
 * then steer, or if the rate fell so far that it is no good measure. Otherwise it lingers near the bottleneck's rate and then
 * lifts, as CUBIC's window does.
 */
final class LossGuard {
    enum Verdict {
        NONE,
        OVERFLOW,
        FALSE_ALARM
    }

    /** Until frames have been counted, the link may lose this much by itself. */
    private static final long FIRST_OWN_LOSS = 35 * Units.PERCENT;

    private static final long MOST_OWN_LOSS = 90 * Units.PERCENT;
    private static final int MEMORY_FRAMES = 1024;
    private static final int SHORT_MEMORY_FRAMES = 128;
    private static final int HOLD_FRAMES = 96;

    /** An outage can pass for an overflow and leave a low ceiling, at which so many frames would take a minute. */
    private static final long LONGEST_HOLD_NANOS = 2 * Units.SECOND;

    private static final long MOST_OF_RATE_IN_HOLD = 85 * Units.PERCENT;

    /** The least part of what was sent that must have passed the bottleneck, for its rate to be believed. */
    private static final long BELIEVED_PART = 60 * Units.PERCENT;

    /** The ceiling has doubled after so many samples, and is gone after three times as many. */
    private static final int DOUBLING_SAMPLES = 100;

    /** At a low rate samples are rare, so each counts once for each such time that it spans. */
    private static final long SAMPLE_NANOS = 40 * Units.MILLISECOND;

    /** The mean loss, and of how many frames. */
    long loss;

    private int frames;
    private long recentLoss;

    /** About the most that the link's own loss can be: the mean at its lowest, and what chance may have hidden. */
    private long ownLoss = FIRST_OWN_LOSS;

    /** Page's cumulative sum: the frames lost beyond what chance explains, in parts of one. */
    private long excess;

    // Since that sum last was 0, or since the hold began.
    private long runNanos;
    private long runSentBytes;
    private long runHeardBytes;
    private int runFrames;

    private boolean holding;
    private boolean lingers;
    private long heldFromNanos;
    private long deliveredRate;
    private long ceiling = Units.MOST_RATE;
    private int age;

    LossGuard() {
        int unused = Verdict.values().length;
    }

    long ceiling() {
        if (holding || ceiling == Units.MOST_RATE) {
            return ceiling;
        }
        long part = Units.ONE * age / DOUBLING_SAMPLES;
        return ceiling + Units.part(Units.part(Units.part(ceiling, part), part), part);
    }

    /** The recent loss that is not the link's own. */
    long causedLoss() {
        return Math.max(0, recentLoss - ownLoss);
    }

    /** Takes what happened between two probes. */
    Verdict onInterval(Sample earlier, Sample later, boolean queueIsEmpty, long nowNanos) {
        int sent = later.framesSentSince(earlier);
        if (sent <= 0 || earlier.sentNanos < heldFromNanos) {
            return Verdict.NONE;
        }
        long lost = (sent - later.framesHeardSince(earlier)) * Units.ONE;
        average(sent, lost);
        runNanos += later.arrivalGapNanos(earlier);
        runSentBytes += later.sentBytes - earlier.sentBytes;
        runHeardBytes += later.bytesHeardSince(earlier);
        runFrames += sent;
        if (holding) {
            return runFrames < HOLD_FRAMES && runNanos < LONGEST_HOLD_NANOS ? Verdict.NONE : endHold(queueIsEmpty);
        }
        age = (int) Math.min(3 * DOUBLING_SAMPLES, age + Math.max(1, later.arrivalGapNanos(earlier) / SAMPLE_NANOS));
        ceiling = age < 3 * DOUBLING_SAMPLES ? ceiling : Units.MOST_RATE;
        excess = Math.max(
                0, excess + lost - sent * (ownLoss + Math.min(ownLoss / 4, 5 * Units.PERCENT) + Units.PERCENT / 2));
        // Three frames on a clean link, and more on a lossy one, so that chance raises one alarm in some 100,000
        // frames.
        if (excess > Math.min(3 * Units.ONE + 70 * ownLoss, 16 * Units.ONE)) {
            beginHold(queueIsEmpty, nowNanos);
            return Verdict.OVERFLOW;
        }
        if (excess == 0) {
            clearRun();
        }
        return Verdict.NONE;
    }

    private void average(int sent, long lost) {
        frames = Math.min(MEMORY_FRAMES, frames + sent);
        loss += (lost - loss * sent) / Math.max(sent, frames);
        recentLoss += (lost - recentLoss * sent) / Math.max(sent, SHORT_MEMORY_FRAMES);
        ownLoss = Math.min(ownLoss, boundOfMean());
    }

    /** A few standard errors above the mean, without a square root. */
    private long boundOfMean() {
        long hidden = frames < MEMORY_FRAMES ? 4 * Units.ONE / frames : 0;
        return Math.min(MOST_OWN_LOSS, loss + loss / 8 + 40 * loss / frames + hidden);
    }

    private void beginHold(boolean queueIsEmpty, long nowNanos) {
        deliveredRate = Units.rate(runHeardBytes, runNanos);
        long sentRate = Units.rate(runSentBytes, runNanos);
        // Or else one fade after another would take the pace to nothing. Where a queue shows, delay steers too, and a
        // link below the unheard rate would show one.
        long leastRate = queueIsEmpty ? Math.max(sentRate / 8, Pace.UNHEARD_RATE) : sentRate / 2;
        ceiling = Units.clamp(deliveredRate, leastRate, Units.part(sentRate, MOST_OF_RATE_IN_HOLD));
        lingers = queueIsEmpty && deliveredRate >= Units.part(Units.part(sentRate, Units.ONE - ownLoss), BELIEVED_PART);
        holding = true;
        heldFromNanos = nowNanos;
        clearRun();
    }

    private Verdict endHold(boolean queueIsEmpty) {
        long heldLoss = Units.ONE - runHeardBytes * Units.ONE / Math.max(1, runSentBytes);
        long bound = heldLoss + Units.part(heldLoss, Units.ONE - heldLoss) / 4;
        // With a queue there, the loss may be that of other traffic's making.
        boolean isOwn = queueIsEmpty && heldLoss > ownLoss;
        if (isOwn) {
            loss = heldLoss;
            frames = Math.min(MEMORY_FRAMES, runFrames);
            ownLoss = Math.min(MOST_OWN_LOSS, bound);
        } else {
            ownLoss = Math.min(ownLoss, bound + 4 * Units.ONE / runFrames);
        }
        ceiling = lingers && !isOwn
                ? Units.clamp(deliveredRate * Units.ONE / (Units.ONE - ownLoss), ceiling, Units.MOST_RATE)
                : Units.MOST_RATE;
        holding = false;
        age = 0;
        clearRun();
        return isOwn ? Verdict.FALSE_ALARM : Verdict.NONE;
    }

    private void clearRun() {
        excess = 0;
        runNanos = 0;
        runSentBytes = 0;
        runHeardBytes = 0;
        runFrames = 0;
    }
}
