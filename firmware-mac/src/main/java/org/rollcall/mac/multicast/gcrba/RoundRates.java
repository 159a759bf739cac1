package org.rollcall.mac.multicast.gcrba;

import org.rollcall.hal.Rate;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Rates;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Window;

/**
 * The rates of one round under rate control: the lowest that unicast would use for any member. Each block ack counts as that
 * member's answer to a unicast attempt, so the members' rates are found even if nothing else is sent to them.
 */
final class RoundRates {
    // How long a round's data may take. Rates change only between rounds, so while the rate is unsettled it is about a
    // unicast attempt's time. Each member's poll is worth a millisecond, so a large group's rounds are always long.
    private static final int SHORTEST_ROUND_MILLIS = 5;
    private static final int LONGEST_ROUND_MILLIS = 30;

    /** A round's length is reckoned for messages of 1,000 bytes. */
    private static final int MESSAGE_BITS = 8000;

    private static final int LEAST_MESSAGES = 4;

    /** The rate is settled after so many rounds without a change, in which the rung above has had a trial. */
    private static final int ROUNDS_TO_SETTLE = 64;

    /** Neighbouring rungs are at most about twice as fast, so a trial beyond this is part of a search. */
    private static final int SEARCH_SPEEDUP = 3;

    private final Rates rates;
    private final Window window;

    /** The first few frames, if they try a faster rate. */
    private final Share trial;

    private final Share rest;
    /** The first copies of this round. They say as much about their rate if their lifetime has ended since. */
    private final Bitmap firstCopies;

    private final Bitmap scratch;
    private boolean isChosen;
    private int trialFramesLeft;
    private int lastSafeKbps;
    private int steadyRounds;

    /** The frames that went at one rate. */
    private final class Share {
        final Bitmap places = window.newBitmap();
        Rate rate;
        int frameNanos;

        Share(Rate rate) {
            this.rate = rate;
        }

        /** Returns whether the member lost too many in a row for chance. */
        boolean report(Recipient member, Bitmap received) {
            int frames = scratch.copy(window.roll().openPlaces(member))
                    .addAll(firstCopies)
                    .retainAll(places)
                    .count();
            int arrived = scratch.retainAll(received).count();
            rates.onAttempt(member.address(), rate, frames * frameNanos, frames, arrived);
            return arrived == 0 && frames >= LEAST_MESSAGES;
        }
    }

    RoundRates(Rates rates, Window window, Rate anyRate) {
        this.rates = rates;
        this.window = window;
        trial = new Share(anyRate);
        rest = new Share(anyRate);
        firstCopies = window.newBitmap();
        scratch = window.newBitmap();
    }

    /** The most messages that the next round should send. In a search, it ends with the trial, as all else would crawl. */
    int mostMessages(long group) {
        int safeKbps = rates.slowestMemberRate(group).kbps();
        int nextKbps = rates.attemptRate(group).kbps();
        if (nextKbps > SEARCH_SPEEDUP * safeKbps) {
            return rates.attemptFrames(group);
        }
        int millis = steadyRounds == ROUNDS_TO_SETTLE && safeKbps == lastSafeKbps
                ? LONGEST_ROUND_MILLIS
                : Math.min(Math.max(window.roll().size(), SHORTEST_ROUND_MILLIS), LONGEST_ROUND_MILLIS);
        return Math.max(LEAST_MESSAGES, Math.min(safeKbps, nextKbps) * millis / MESSAGE_BITS);
    }

    void beginRound() {
        isChosen = false;
        trial.places.clear();
        rest.places.clear();
        firstCopies.clear();
    }

    /** Chooses the rate of the next turn. A trial that fails costs its frames a round, so it needs rounds to spare. */
    Rate chooseForTurn(boolean mayTry) {
        if (!isChosen) {
            isChosen = true;
            Rate safe = rates.slowestMemberRate(window.group());
            steadyRounds = safe.kbps() == lastSafeKbps ? Math.min(steadyRounds + 1, ROUNDS_TO_SETTLE) : 0;
            lastSafeKbps = safe.kbps();
            int frames = rates.attemptFrames(window.group());
            trial.rate = rates.attemptRate(window.group());
            rest.rate = frames < Aggregate.MOST_SUBFRAMES ? safe : trial.rate;
            trialFramesLeft = frames < Aggregate.MOST_SUBFRAMES && mayTry ? frames : 0;
        }
        return trialFramesLeft > 0 ? trial.rate : rest.rate;
    }

    /** The most data frames in the next turn. */
    int mostFrames() {
        return trialFramesLeft > 0 ? trialFramesLeft : Integer.MAX_VALUE;
    }

    void onSent(int place, int nanos) {
        Share share = trialFramesLeft > 0 ? trial : rest;
        trialFramesLeft = Math.max(0, trialFramesLeft - 1);
        share.places.add(place);
        share.frameNanos = nanos;
        if (window.unsent().has(place)) {
            firstCopies.add(place);
        }
    }

    /** Call it before the member is confirmed for what it has received. */
    void onAnswer(Recipient member, Bitmap received) {
        trial.report(member, received);
        if (rest.report(member, received)) {
            steadyRounds = 0;
        }
    }
}
