package org.rollcall.mac.multicast.rollcall.repair;

/**
 * How the program above hands in its messages. A <i>steady</i> one waits for room and then fills it at once, so time that is
 * spent on confirming costs nothing but speed. Other programs send at times of their own, and lose what a full queue refuses.
 */
final class Demand {
    /** Messages come at once if they are this many times closer together than they can be sent. */
    private static final int AT_ONCE = 8;

    /** A lone sender has the air to itself, so it loses nothing by taking a backlog this long for a steady one's. */
    private static final int BACKLOG = 8;

    /** Evidence of steadiness counts so many times as much as evidence against, except in a crowd, up to a limit, and half of that is enough. */
    private static final int WEIGHT = 3;

    private static final int MOST_EVIDENCE = 48;

    private int evidence;

    /** Until then, a message follows the last one, or the room that answers have made, at once. */
    private long promptNanos = Long.MIN_VALUE;

    private long lingerNanos;

    /** A message has come, which takes so long to send, behind so many that have yet to be sent. */
    void onMessage(int sendingNanos, int waiting, boolean isCrowd, long ageNanos, long nowNanos) {
        // Messages that the core has held back come in a rush too, so it is their acceptance that tells.
        long acceptedNanos = nowNanos - ageNanos;
        boolean hasWaited = acceptedNanos <= promptNanos || (!isCrowd && ageNanos == 0 && waiting >= BACKLOG);
        evidence = Math.max(0, Math.min(MOST_EVIDENCE, evidence + (hasWaited ? WEIGHT : isCrowd ? -WEIGHT : -1)));
        promptNanos = acceptedNanos + sendingNanos / AT_ONCE;
        lingerNanos = nowNanos + sendingNanos;
    }

    /** Answers have ended some messages. */
    void onFreed(long nowNanos) {
        promptNanos = Math.max(promptNanos, nowNanos);
    }

    boolean isSteady() {
        return 2 * evidence >= MOST_EVIDENCE;
    }

    /** A steady program's messages are handed in one by one, so until this time more may be about to come. */
    long lingerNanos() {
        return lingerNanos;
    }
}
