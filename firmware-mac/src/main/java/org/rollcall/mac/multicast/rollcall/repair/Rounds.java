package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/**
 * Decides the repairs of each round of a window, and whom it gives up. A round is some repairs and then a call of every open
 * member. The first sends the messages themselves, and the repairs that are forecast.
 */
final class Rounds {
    /** Fewer messages than this say too little about a member's loss to hold it against later windows. */
    private static final int TELLING_MESSAGES = 8;

    /** Up to so many messages, a repeat of each costs less than another call that may be lost too. */
    private static final int FEW_MESSAGES = 2;

    private final Link link;
    private final Attendance attendance;
    private final int weakestPercent;
    private final RepairForecast forecast = new RepairForecast();

    /** How many members lack each number of repairs. */
    private final int[] lacking = new int[Bitmap.SIZE + 1];

    private final Bitmap all = new Bitmap();

    Rounds(Link link, Attendance attendance, int weakestPercent) {
        this.link = link;
        this.attendance = attendance;
        this.weakestPercent = weakestPercent;
    }

    void onRateChanged() {
        forecast.forgetShortWindows();
    }

    /** Orders the repairs that the messages so far are expected to need. */
    void forecast(Flight flight, boolean isSteady) {
        flight.isSteady = isSteady;
        RepairQueue repairs = flight.repairs();
        int count = Math.min(budget(flight), forecast.repairsFor(flight.messages));
        repairs.setCodedDue(count - repairs.taken());
        flight.unasked =
                Math.max(flight.unasked, Math.min(count, flight.window().retryLimit() - 1));
        flight.isForecast = true;
    }

    /**
     * Takes what a member says of a window.
     *
     * @param received null if the answer had no room for it
     * @param isInformed whether the answer knows of the latest repairs. If not, it only confirms
     */
    void onAnswer(
            Flight flight, Recipient member, int lack, @Nullable Bitmap received, boolean isInformed, long nowNanos) {
        Roll roll = flight.window().roll();
        boolean wasDue = flight.isAsked() && roll.isDue(member) && roll.isOpen(member);
        if (lack == Lack.NOTHING) {
            roll.confirm(member, all.copy(flight.window().live()));
        } else if (received != null) {
            roll.confirm(member, received);
        }
        if (!wasDue || (!isInformed && roll.isOpen(member))) {
            return;
        }
        roll.clearDue(member);
        flight.answers++;
        // Without its bitmap, it can be neither sent repeats nor given up, so it is only asked again.
        boolean needsBitmap =
                lack == Lack.CANNOT_DECODE || attendance.isWeak(member, nowNanos) || lack > repairsLeft(flight);
        flight.statedLack.set(
                member, lack == Lack.ITS_TURN || (received == null && needsBitmap) ? 0 : Math.max(1, lack));
        if (!roll.isOpen(member) && flight.rounds == 0) {
            attendance.setWeak(member, false, nowNanos);
        } else if (received != null && attendance.isWeak(member, nowNanos)) {
            roll.fail(member);
        }
    }

    /** A member that is still waited for has not answered. One that loses much is taken to lack a lone message. */
    void onSilence(Flight flight, Recipient member) {
        Roll roll = flight.window().roll();
        roll.clearDue(member);
        flight.statedLack.set(member, 0);
        if (attendance.losesHeavily(member)
                && !member.wasAside()
                && flight.messages <= FEW_MESSAGES
                && flight.unasked < (flight.window().retryLimit() - 1) * flight.messages) {
            flight.unasked += flight.repairs().repeat(roll.openPlaces(member));
        }
    }

    /** Nobody is due any more: gives up the weak, and orders the next round's repairs. Returns whether there is one. */
    boolean end(Flight flight, long nowNanos) {
        Window window = flight.window();
        failWeakMembers(flight, nowNanos);
        window.finishServed();
        int lack = window.live().isEmpty() ? 0 : tally(flight);
        if (flight.rounds == 0 && flight.answers > 0 && flight.isForecast) {
            learn(flight, lack);
        }
        flight.onRoundEnded(lack);
        flight.repairs().setCodedDue(0);
        if (lack > 0) {
            int count = forecast.repairsToMend(lack, flight.messages, codedNanos(flight), callNanos(flight));
            order(flight, Math.min(count, repairsLeft(flight)));
        }
        flight.isRepaired = !flight.repairs().isEmpty();
        return !window.live().isEmpty();
    }

    /** The most repairs for a window: what the weakest member that is served needs, and never past the retry limit. */
    private int budget(Flight flight) {
        int repeats = flight.window().retryLimit() - 1;
        return Math.min(
                repeats * flight.messages,
                Math.max(repeats, flight.messages * weakestPercent / (100 - weakestPercent)));
    }

    private int repairsLeft(Flight flight) {
        return Math.max(0, budget(flight) - Math.max(0, flight.repairs().taken() - flight.unasked));
    }

    private void failWeakMembers(Flight flight, long nowNanos) {
        Roll roll = flight.window().roll();
        int left = repairsLeft(flight);
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (flight.lackOf(member) > left) {
                roll.fail(member);
                attendance.setWeak(
                        member,
                        flight.messages >= TELLING_MESSAGES
                                && !link.isExposed(member)
                                && attendance.canHold(member, flight.window().span()),
                        nowNanos);
            }
        }
    }

    /** Returns how many coded repairs will serve enough members, and orders repeats for those that cannot decode. */
    private int tally(Flight flight) {
        Roll roll = flight.window().roll();
        for (int lack = 0; lack < lacking.length; lack++) {
            lacking[lack] = 0;
        }
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            int lack = flight.lackOf(member);
            if (lack > 0 && flight.statedLack.get(member) > lack) {
                flight.repairs().repeat(roll.openPlaces(member));
            } else {
                lacking[lack]++;
            }
        }
        int enough = 0;
        for (int lack = 1, wanted = roll.shortfall(); lack < lacking.length && wanted > 0; lack++) {
            wanted -= lacking[lack];
            enough = lacking[lack] > 0 ? lack : enough;
        }
        return enough;
    }

    private void learn(Flight flight, int lack) {
        int total = 0;
        for (int each = 1; each <= lack; each++) {
            total += each * lacking[each];
        }
        int answers = flight.answers;
        int commonLack = (int) ((long) total * (answers - 1) / (2L * answers * answers));
        forecast.learn(
                flight.messages, flight.repairs().taken(), lack, commonLack, codedNanos(flight), callNanos(flight));
    }

    /** Repeats that cost no more than the coded repairs go in their place, since they need no decoding. */
    private void order(Flight flight, int coded) {
        Window window = flight.window();
        Bitmap live = window.live();
        Bitmap repeats = flight.repairs().repeatsDue();
        long repeatsNanos = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            int bytes = Pieces.length(flight.lengthField(place));
            repeatsNanos += repeats.has(place) ? 0 : link.repairNanos(window.group(), window.span(), bytes);
        }
        if (coded > 0 && coded <= live.count() && repeatsNanos <= (long) coded * codedNanos(flight)) {
            flight.repairs().repeat(live);
        } else {
            flight.repairs().setCodedDue(coded);
        }
    }

    private int codedNanos(Flight flight) {
        return link.repairNanos(flight.window().group(), flight.window().span(), flight.codedBytes());
    }

    private int callNanos(Flight flight) {
        return link.callNanos(flight.window().span(), flight.isSteady);
    }
}
