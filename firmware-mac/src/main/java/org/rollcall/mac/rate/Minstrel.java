package org.rollcall.mac.rate;

import static org.rollcall.mac.rate.Tally.ONE;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Rates;

/**
 * Finds the best rung of one receiver's ladder. As in Linux's Minstrel, it keeps each rate's recent share of successes, uses
 * the rate whose share times speed is highest, and spends a few attempts on others. Collisions lower all shares alike, so they
 * do not change which is best.
 *
 * <p>After a first search it tries only the two rungs beside the best, each as often as a small budget of time pays for. So a rung that fails is
 * tried seldom, and a close rival often.
 */
final class Minstrel {
    /** The share of the time that the trials of one rung may waste. */
    private static final int TRIAL_BUDGET = ONE / 64;

    /** However close a rival is, the best rung keeps most attempts. */
    private static final int FEWEST_ATTEMPTS_TO_A_TRIAL = 6;

    /** An aggregate at a rate that may well fail has one such part of the usual frames. */
    private static final int TRIAL_SHORTENING = 12;

    /** If it fails, it has still cost a channel access and a longer backoff: about one such part of a turn. */
    private static final int SHORT_TRIALS_TO_A_TURN = 2;

    // The tallies lose a quarter of their weight once both have passed.
    private static final int AGEING_NANOS = 50_000_000;
    private static final int AGEING_ATTEMPTS = 48;

    /** They also do after so many attempts, which keeps their products within an int. */
    private static final int MOST_ATTEMPTS_TO_AN_AGEING = 256;

    /** After a trial that works, the next waits so many attempts. One moment without a fade must not count many times. */
    private static final int ATTEMPTS_TO_A_PROMISING_TRIAL = 3;

    /** A run of failures that is less likely than this shows that the link has changed. */
    private static final int UNLIKELY = ONE / 64;

    /** The same for a run of good trials. */
    private static final int SURPRISING = ONE / 16;

    /** Collisions may send the first search far too low, so this many trials then halve the rungs above, again and again. */
    private static final int BISECTIONS = 8;

    /** From a contention window of 15 to one of 1,023. */
    private static final int BACKOFF_DOUBLINGS = 6;

    private static final int LONGEST_LIKELY_RUN = 6;

    /** Steps of 1, 2, 4 and 8 rungs, and then to the lowest, fit in the usual retry limit. */
    private static final int STEPS_DOWN = 4;

    final Rate[] ladder = new Rate[Rates.MOST_RUNGS];
    int rungs;

    /** From the end of one attempt to the backoff of the next: SIFS, the answer and DIFS. */
    private final int pauseNanos;

    private final int meanBackoffNanos;
    private final Tally[] tallies = new Tally[Rates.MOST_RUNGS];

    private int best;
    private int next;
    private boolean hasFeedback;
    private int failuresInARow;
    // The runs of failures that collisions explain, and that are usual at the best rung.
    private int likelyRun;
    private int usualRun;
    private int budgetAbove;
    private int budgetBelow;
    /** How likely the tallies made the present run of good trials. */
    private int chanceAbove;
    // The first trials: how many are left, and the highest rung that they still look at.
    private int bisections;
    private int ceiling;

    private int attemptsSinceAgeing;
    private long agedNanos;

    // Moving averages of the attempts that are no trials. The first is in parts of ONE.
    private int frames;
    private int frameBytes;

    Minstrel(Phy phy, int replyAirtimeNanos) {
        pauseNanos = phy.sifsNanos() + replyAirtimeNanos + phy.difsNanos();
        meanBackoffNanos = phy.meanAccessNanos() - phy.difsNanos();
        for (int rung = 0; rung < tallies.length; rung++) {
            tallies[rung] = new Tally();
        }
    }

    /** Forgets all, for a ladder that has just been filled. The first attempts go down from the top. */
    void begin(int rungs) {
        this.rungs = rungs;
        keep(0, 0);
        best = rungs - 1;
        next = best;
        hasFeedback = false;
        failuresInARow = 0;
        budgetAbove = 0;
        budgetBelow = 0;
        chanceAbove = ONE;
        bisections = BISECTIONS;
        ceiling = best;
        attemptsSinceAgeing = 0;
        frames = ONE;
        frameBytes = 0;
    }

    boolean hasFeedback() {
        return hasFeedback;
    }

    /** The best rate that is known to work, or else the lowest. */
    Rate bestRate() {
        return ladder[tallies[best].wasHeardLately() ? best : 0];
    }

    Rate nextRate() {
        return ladder[next];
    }

    /** The most frames that the next attempt is worth. */
    int nextFrames() {
        return next > best || !tallies[best].wasHeardLately() ? trialFrames() : Aggregate.MOST_SUBFRAMES;
    }

    private int trialFrames() {
        return Math.max(1, frames / ONE / TRIAL_SHORTENING);
    }

    void onAttempt(Rate rate, int nanos, int sent, int acknowledged, long nowNanos) {
        int rung = Ladders.rungUpTo(Ladders.difficulty(rate), ladder, rungs);
        if (rung == 0 && next > 0 && !tallies[best].wasHeardLately()) {
            // A group's safe rate must not end the search from the top.
            return;
        }
        if (!hasFeedback || failuresInARow > 0 || rung == best) {
            frames += (ONE * sent - frames) / 4;
            frameBytes += (Math.max(1, rate.bytesWithin(nanos) / sent) - frameBytes) / (hasFeedback ? 4 : 1);
            if (failuresInARow == 0 && acknowledged == 0) {
                likelyRun = likelyRun();
                usualRun = likelyRun(tallies[best].heardShare(0, 1));
            }
            failuresInARow = acknowledged == 0 ? Math.min(failuresInARow + 1, LONGEST_LIKELY_RUN + STEPS_DOWN) : 0;
        }
        hasFeedback = true;
        age(nowNanos);
        if (rung < best) {
            budgetBelow = 0;
        } else if (rung > best) {
            budgetAbove = 0;
            bisections = Math.max(0, bisections - 1);
            ceiling = acknowledged == 0 ? rung - 1 : ceiling;
            chanceAbove =
                    acknowledged == sent ? chanceAbove * tallies[rung].arriving(tallies[rung].heardShare()) / ONE : ONE;
            // The link has got better, so the old failures count for less.
            tallies[rung].keep(chanceAbove < SURPRISING ? 3 : 4);
        }
        budgetAbove = Math.min(budgetAbove + TRIAL_BUDGET, ONE);
        budgetBelow = Math.min(budgetBelow + TRIAL_BUDGET, ONE);
        tallies[rung].add(sent, acknowledged);
        chooseBest();
        if (failuresInARow == 0) {
            next = chooseNext();
        } else {
            fallBack(rung);
        }
    }

    private void age(long nowNanos) {
        if (++attemptsSinceAgeing
                >= (nowNanos - agedNanos >= AGEING_NANOS ? AGEING_ATTEMPTS : MOST_ATTEMPTS_TO_AN_AGEING)) {
            attemptsSinceAgeing = 0;
            agedNanos = nowNanos;
            keep(0, 3);
        }
    }

    private void keep(int fromRung, int quarters) {
        for (int rung = fromRung; rung < rungs; rung++) {
            tallies[rung].keep(quarters);
        }
    }

    /** A higher rung is never heard more often than a lower one, and a lower one must lead by more than luck would give it. A step up gets half of that benefit of the doubt. */
    private void chooseBest() {
        int current = best;
        int heard = tallies[current].heardShare();
        int most = tallies[current].wasHeardLately() ? goodput(current, heard) : -1;
        for (int rung = 0; rung < rungs; rung++) {
            Tally tally = tallies[rung];
            if (rung != current && tally.wasHeardLately()) {
                int goodput = goodput(
                        rung,
                        rung < current
                                ? heard + tally.leadOver(tallies[current])
                                : (Math.min(tally.heardShare(), heard) + heard - tallies[current].leadOver(tally)) / 2);
                best = goodput > most ? rung : best;
                most = Math.max(most, goodput);
            }
        }
    }

    private int chooseNext() {
        int heard = tallies[best].heardShare();
        int goodput = Math.max(1, goodput(best, heard));

        if (best + 1 < rungs && bisections > 0 && budgetAbove > TRIAL_BUDGET) {
            ceiling = ceiling > best ? ceiling : rungs - 1;
            return (best + ceiling + 1) / 2;
        }
        if (best + 1 < rungs && isTrialAboveDue(heard, goodput)) {
            return best + 1;
        }
        boolean isDue = best > 0
                && budgetBelow >= FEWEST_ATTEMPTS_TO_A_TRIAL * TRIAL_BUDGET
                && budgetBelow >= waste(best - 1, heard, goodput);
        return isDue && goodput(best - 1, ONE, ONE) > goodput ? best - 1 : best;
    }

    private boolean isTrialAboveDue(int heard, int goodput) {
        if (chanceAbove < SURPRISING || isUnproven(best + 1)) {
            return budgetAbove >= ATTEMPTS_TO_A_PROMISING_TRIAL * TRIAL_BUDGET;
        }
        int trialsToATurn = Math.max(1, Math.min(SHORT_TRIALS_TO_A_TURN, frames / ONE / 2));
        return budgetAbove >= FEWEST_ATTEMPTS_TO_A_TRIAL * TRIAL_BUDGET
                && budgetAbove * trialsToATurn >= waste(best + 1, heard, goodput);
    }

    /** Whether a rung has had so few attempts that collisions alone could have spoilt them all. */
    private boolean isUnproven(int rung) {
        return tallies[rung].attempts() < likelyRun() - 2;
    }

    private void fallBack(int failedRung) {
        int steps = failuresInARow - likelyRun;
        if (steps > 0 && failuresInARow > usualRun) {
            // What the rungs above did before the link changed says little now.
            keep(failedRung + 1, 2);
        }
        next = steps < 0 ? best : steps >= STEPS_DOWN ? 0 : Math.max(0, best - (1 << steps));
    }

    /** How many failures in a row are to be expected, if the rung that is heard most often fails only by collisions. */
    private int likelyRun() {
        int heard = 0;
        for (int rung = 0; rung < rungs; rung++) {
            heard = Math.max(heard, tallies[rung].heardShare(0, 1));
        }
        return likelyRun(heard);
    }

    private static int likelyRun(int heard) {
        int run = 1;
        for (int chance = ONE - heard;
                heard > 0 && (chance > UNLIKELY || run == 1) && run < LONGEST_LIKELY_RUN;
                run++) {
            chance = chance * (ONE - heard) / ONE;
        }
        return run;
    }

    /** The share of a turn that a trial is expected to waste, with one attempt's benefit of the doubt. */
    private int waste(int rung, int bestHeard, int bestGoodput) {
        int goodput = goodput(rung, tallies[rung].heardShare(bestHeard, 1));
        return ONE - (int) ((long) ONE * Math.min(goodput, bestGoodput) / bestGoodput);
    }

    private int goodput(int rung, int heard) {
        return goodput(rung, heard, tallies[rung].arriving(heard));
    }

    /** In proportion to the frames that arrive in a unit of time. Each attempt that is not heard doubles the next backoff. */
    private int goodput(int rung, int heard, int arriving) {
        int lost = ONE - heard;
        int backoffs = ONE;
        for (int doubling = 0, more = lost; doubling < BACKOFF_DOUBLINGS; doubling++, more = 2 * more * lost / ONE) {
            backoffs += more;
        }
        Rate rate = ladder[rung];
        long overheadNanos = rate.headerNanos() + pauseNanos + (long) meanBackoffNanos * backoffs / ONE;
        long frameNanos = overheadNanos * ONE / frames + 8_000_000L * frameBytes / rate.kbps();
        return (int) (((long) arriving << 26) / frameNanos);
    }
}
