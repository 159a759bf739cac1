package org.rollcall.mac.multicast.rollcall.late;

import org.rollcall.hal.Clock;

/** How long answers take, beyond the time for which their members were told to hold them. It is estimated as TCP does (RFC 6298). */
final class RoundTrip {
    private static final long FIRST_GUESS_NANOS = 100_000_000;
    private static final long LONGEST_NANOS = 1_000_000_000;

    /** Covers the rounding of the times in calls and reports, and a channel access. */
    private static final long GRAIN_NANOS = 1_000_000;

    /** Many members answer each call, so each sample counts for less than in TCP. */
    private static final int SAMPLES = 16;

    private static final int LAG_SAMPLES = 256;

    private long meanNanos = -1;
    private long lagNanos;
    private long deviationNanos;
    private long unansweredSinceNanos = Clock.NEVER;

    void onCall(long nowNanos) {
        unansweredSinceNanos = Math.min(unansweredSinceNanos, nowNanos);
    }

    void onSample(long nanos) {
        unansweredSinceNanos = Clock.NEVER;
        if (meanNanos < 0) {
            meanNanos = nanos;
            deviationNanos = nanos / 2;
            lagNanos = nanos / 2;
        } else {
            deviationNanos += (Math.abs(nanos - meanNanos) - deviationNanos) / SAMPLES;
            meanNanos += (nanos - meanNanos) / SAMPLES;
        }
    }

    /** An answer took so much longer than the first to the same call. */
    void onLag(long nanos) {
        lagNanos = Math.max(nanos, lagNanos - lagNanos / LAG_SAMPLES);
    }

    /** How much longer than the first answer to a call the others may take. Calls differ more, by their wait in the radio's queue. */
    long lagNanos() {
        return lagNanos + lagNanos / 4 + GRAIN_NANOS;
    }

    /** 0 until it has been measured. */
    long meanNanos() {
        return Math.max(0, meanNanos);
    }

    /** It grows while nobody answers, since the link may have become slower. */
    long timeoutNanos(long nowNanos) {
        long usual = meanNanos < 0 ? FIRST_GUESS_NANOS : meanNanos + 4 * deviationNanos + GRAIN_NANOS;
        return Math.max(usual, Math.min(LONGEST_NANOS, (nowNanos - Math.min(nowNanos, unansweredSinceNanos)) / 4));
    }
}
