package org.rollcall.sim.audit;

import org.rollcall.sim.result.MessageReport;

/**
 * The bits that one sender of a flow gets to whole audiences, counted so that neither edge of the measured time biases
 * them. Counting each message at its outcome would lose what is under way, which for some protocols is a whole window.
 */
final class Goodput {
    private final long warmUpNanos;

    // Of finished messages, warm-up included. They tell what will come of the unfinished ones.
    private long finishedBits;
    private long completeBits;
    private double reachedBits;

    /** Complete messages that were offered in the measured time. */
    private double offeredBits;

    /** Complete messages, each by the share of its audience that got it in the measured time. */
    private double carriedBits;

    Goodput(long warmUpNanos) {
        this.warmUpNanos = warmUpNanos;
    }

    /** Unfinished messages come last. */
    void add(MessageHistory message, Receipts receipts, int reached) {
        long bits = 8L * message.origin.sizeBytes();
        int audience = message.audience.length;
        boolean isComplete = audience > 0 && reached == audience;
        boolean isFinished = message.state == MessageReport.State.FINISHED;
        if (isFinished) {
            finishedBits += bits;
            completeBits += isComplete ? bits : 0;
            reachedBits += (double) (bits * reached) / Math.max(1, audience);
        }
        if (audience == 0 || (isFinished && !isComplete)) {
            return;
        }
        boolean isMeasured = message.offeredNanos >= warmUpNanos;
        int reachedInTime = isMeasured ? reached : receipts.countSince(message.audience, warmUpNanos);
        carriedBits += (double) (bits * reachedInTime) / audience * (isComplete ? 1 : completeShareOf(reachedBits));
        if (isMeasured) {
            offeredBits += (double) bits * (isComplete ? 1 : completeShareOf((double) finishedBits));
        }
    }

    /** @param isLimited whether the channel set the sender's pace, and not its own offers */
    double measuredBits(boolean isLimited) {
        return isLimited ? carriedBits : offeredBits;
    }

    /** Of finished messages, warm-up included. */
    long completeBits() {
        return completeBits;
    }

    private double completeShareOf(double bits) {
        return completeBits == 0 ? 0 : (double) completeBits / bits;
    }
}
