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
    /** Messages of 1,000 bytes then take about 30 ms. */
    private static final int KBPS_FOR_A_PLACE = 256;

    private static final int LEAST_SPAN = 8;

    private final Rates rates;
    private final Window window;

    /** The first few frames, if they try a faster rate. */
    private final Share trial;

    private final Share rest;
    private final Bitmap scratch;
    private boolean isChosen;
    private int trialFramesLeft;

    /** The frames that went at one rate. */
    private final class Share {
        final Bitmap places = window.newBitmap();
        Rate rate;
        int frameNanos;

        Share(Rate rate) {
            this.rate = rate;
        }

        void report(Recipient member, Bitmap received) {
            int frames = scratch.copy(window.roll().openPlaces(member))
                    .retainAll(places)
                    .count();
            rates.onAttempt(
                    member.address(),
                    rate,
                    frames * frameNanos,
                    frames,
                    scratch.retainAll(received).count());
        }
    }

    RoundRates(Rates rates, Window window, Rate anyRate) {
        this.rates = rates;
        this.window = window;
        trial = new Share(anyRate);
        rest = new Share(anyRate);
        scratch = window.newBitmap();
    }

    /** Rates change only between rounds, so at a slow rate a window is short. */
    int mostSpan(long group) {
        return Math.max(LEAST_SPAN, rates.slowestMemberRate(group).kbps() / KBPS_FOR_A_PLACE);
    }

    void beginRound() {
        isChosen = false;
        trial.places.clear();
        rest.places.clear();
    }

    /** Chooses the rate of the next turn. A trial that fails costs its frames a round, so it needs rounds to spare. */
    Rate chooseForTurn(boolean mayTry) {
        if (!isChosen) {
            isChosen = true;
            int frames = rates.attemptFrames(window.group());
            trial.rate = rates.attemptRate(window.group());
            rest.rate = frames < Aggregate.MOST_SUBFRAMES ? rates.slowestMemberRate(window.group()) : trial.rate;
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
    }

    /** Call it before the member is confirmed for what it has received. */
    void onAnswer(Recipient member, Bitmap received) {
        trial.report(member, received);
        rest.report(member, received);
    }
}
