package org.rollcall.mac.multicast.rollcall.rate;

/**
 * Finds the best rung of one group's ladder of rates: the one at which the member that fares worst gets most messages in a given time.
 * A slower rung is tried by moving to it. A faster one must first pass a <i>trial</i>, since whole windows could be lost there.
 */
final class Climb {
    /** A delivery is in parts of this. */
    static final int ALL = 256;

    /** Stands for the rung of a trial when none is due. */
    static final int NO_TRIAL = -1;

    /** Fewer messages than this say too little about a rung. */
    private static final int TELLING_MESSAGES = 48;

    // How many messages a finding holds for. One that is confirmed at the price of a move then holds twice as long.
    private static final int SHORTEST_HOLD = 512;
    private static final int LONGEST_HOLD = 8192;

    /** A light load sends few messages, so for it each counts as so many, if it comes a millisecond or more after the last. */
    private static final int MOST_WEIGHT = 8;

    private static final int MILLISECOND = 1_000_000;

    /** Another rung must be better by this part. */
    private static final int MARGIN = 32;

    /** What has failed may work once the signal is this much stronger. */
    private static final int STRONGER_DB = 5;

    /** A signal that flickers starts no more than one search in so many messages. */
    private static final int SEARCH_SPACING = 32;

    private final int[] delivery;
    private final int[] hold;

    /** By rung: the count of {@link #age} until which its delivery is believed. */
    private final long[] knownUntil;

    private int rungs;
    private int rung;
    private int messagesHere;
    private long age;
    private long sampleNanos;

    /** While it searches by halves: the lowest rung that has failed, or {@link #rungs}. */
    private int ceiling;

    private boolean hasSearched;
    private boolean wasLost;

    private int levelDbm;

    // The weakest level, and the age, at the latest failure or search.
    private int failedDbm = Byte.MAX_VALUE;
    private long failedAge;

    Climb(int mostRungs) {
        delivery = new int[mostRungs];
        hold = new int[mostRungs];
        knownUntil = new long[mostRungs];
    }

    /** Forgets all, and starts from the middle of a ladder. */
    void begin(int rungCount) {
        rungs = rungCount;
        for (int each = 0; each < rungs; each++) {
            knownUntil[each] = age;
            hold[each] = SHORTEST_HOLD;
        }
        search(rungs, (rungs - 1) / 2);
        wasLost = true;
    }

    int rungs() {
        return rungs;
    }

    int rung() {
        return rung;
    }

    /** The rung that is to be tried with the next call, or {@link #NO_TRIAL}. */
    int trialRung() {
        boolean isSearching = !hasSearched && rung + 1 < ceiling;
        int next = isSearching ? (rung + 1 + ceiling) / 2 : rung + 1;
        return isSearching || (next < rungs && !isKnown(next)) ? next : NO_TRIAL;
    }

    /** The share of the first copies that the worst member gets now, as far as is known. */
    int delivery() {
        return isKnown(rung) ? delivery[rung] : ALL;
    }

    /** Takes the level that the weakest member reports, before the other news of the same answers. */
    void onLevel(int dbm) {
        levelDbm = dbm;
        if (dbm >= failedDbm + STRONGER_DB && age >= failedAge + SEARCH_SPACING) {
            for (int faster = rung + 1; faster < rungs; faster++) {
                knownUntil[faster] = age;
            }
            ceiling = rungs;
            hasSearched = false;
            noteFailure();
        }
    }

    /** A member has had next to nothing of late. Once may be a fade; twice, and the right rung may be far down. */
    void onLost() {
        int failed = rung;
        note(failed, 0);
        noteFailure();
        if (failed > 0 && wasLost) {
            search(failed, (failed - 1) / 2);
        } else if (failed > 0) {
            moveTo(failed - 1);
        }
        wasLost = true;
    }

    /**
     * Takes in the answers about a window that was sent at the present rung, and perhaps moves.
     *
     * @param share of its first copies, those that the worst member got
     * @param nanos by rung: the time that one of its messages takes
     */
    void onWindow(int messages, int share, int[] nanos, long nowNanos) {
        age += Math.max(messages, Math.min((long) MOST_WEIGHT * messages, (nowNanos - sampleNanos) / MILLISECOND));
        sampleNanos = nowNanos;
        wasLost = false;
        boolean isFirst = messagesHere < TELLING_MESSAGES;
        messagesHere = Math.min(TELLING_MESSAGES, messagesHere + messages);
        if (messagesHere < TELLING_MESSAGES) {
            return;
        }
        note(rung, isFirst ? share : (3 * delivery[rung] + share) / 4);
        int best = best(nanos);
        if (isFirst) {
            hold[rung] = best != rung ? Math.min(2 * hold[rung], LONGEST_HOLD) : SHORTEST_HOLD;
            note(rung, share);
        }
        if (best != rung) {

            moveTo(best);
        }
    }

    /** Every member that counts has heard enough of a trial, or one has not. A pass overrules a move on the same answers. */
    void onTrial(int tried, boolean hasPassed) {
        if (hasPassed) {
            moveTo(tried);
        } else {
            ceiling = tried;
            noteFailure();
            delivery[tried] = 0;
            knownUntil[tried] = age + SHORTEST_HOLD;
        }
        hasSearched |= rung + 1 >= ceiling;
    }

    /** The next slower rung is hoped to lose nothing, until more is known. No rung delivers more than a slower one. */
    private int best(int[] nanos) {
        int best = rung;
        long bestScore = score(delivery[rung], nanos[rung]) * (MARGIN + 1) / MARGIN;
        int share = delivery[rung];
        for (int other = Math.max(0, rung - 1); other < rungs && (other < rung || isKnown(other)); other++) {
            share = other < rung ? share : Math.min(share, delivery[other]);
            long score = score(other >= rung ? share : isKnown(other) ? delivery[other] : ALL, nanos[other]);
            if (score > bestScore) {
                best = other;
                bestScore = score;
            }
        }
        return best;
    }

    private static long score(int share, int nanos) {
        return ((long) share << 32) / Math.max(1, nanos);
    }

    private void noteFailure() {
        failedDbm = levelDbm;
        failedAge = age;
    }

    private boolean isKnown(int which) {
        return age < knownUntil[which];
    }

    private void note(int which, int share) {
        delivery[which] = share;
        knownUntil[which] = age + hold[which];
    }

    private void search(int failed, int start) {
        ceiling = failed;
        hasSearched = false;
        moveTo(start);
    }

    private void moveTo(int next) {
        rung = next;
        messagesHere = 0;
    }
}
