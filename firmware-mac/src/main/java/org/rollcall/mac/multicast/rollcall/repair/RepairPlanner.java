package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/**
 * Decides what each round of a window sends, and whom it gives up. A round is some repairs and then a call of every open
 * member. The first sends the messages themselves, and the repairs that are forecast.
 */
public final class RepairPlanner {
    /** An exposed member is likelier to be jammed than dead, so its silence is borne for so many retry limits. */
    public static final int EXPOSED_PATIENCE = 4;

    /** Giving up costs a whole window, so silence is borne for a retry limit more for each so many messages. */
    private static final int MESSAGES_A_PATIENCE = 16;

    /** How long a weak member gets no repairs of its own. */
    private static final long WEAK_NANOS = 1_000_000_000;

    /** Fewer messages than this say too little about a member's loss to hold it against later windows. */
    private static final int TELLING_MESSAGES = 8;

    private enum State {
        /** More messages may join the window, and nobody is due. */
        FILLING,
        FIRST_ROUND,
        LATER_ROUND
    }

    private final Window window;
    private final Roll roll;
    private final RepairQueue repairs;
    private final Link link;
    private final int weakestPercent;
    private final RepairForecast forecast = new RepairForecast();

    /** The repairs that each member asked for in its last answer, or 0 after a silence. */
    private final Column statedLack;

    private final Column weakUntilNanos;

    /** How many members lack each number of repairs. */
    private final int[] lacking = new int[Bitmap.SIZE + 1];

    private State state = State.FILLING;
    private int messages;
    private int answers;

    public RepairPlanner(Window window, RepairQueue repairs, Link link, int weakestPercent) {
        this.window = window;
        this.repairs = repairs;
        this.link = link;
        this.weakestPercent = weakestPercent;
        roll = window.roll();
        statedLack = roll.newColumn();
        weakUntilNanos = roll.newColumn();
    }

    /** Opens the next window if the last has ended and a message waits. Returns whether it did. */
    public boolean openWindow() {
        if (!window.open()) {
            return false;
        }
        enter(State.FILLING);
        repairs.beginWindow();
        return true;
    }

    /** The window's last first copies are about to go out. The first time, this orders repairs and makes members due. */
    public void closeWindow() {
        if (state != State.FILLING) {
            return;
        }
        enter(State.FIRST_ROUND);
        answers = 0;
        window.close();
        messages = window.live().count();
        if (roll.markOpenDue() > 0) {
            repairs.setCodedDue(Math.min(budget(), forecast.repairsFor(messages)));
        }
    }

    /** Takes a member's answer: the places that it has, and its {@link RepairReceiver#lack}. */
    public void onAnswer(Recipient member, Bitmap received, int lack, long nowNanos) {
        roll.clearDue(member);
        member.onAnswer();
        statedLack.set(member, Math.max(1, lack));
        roll.confirm(member, received);
        answers++;
        if (!roll.isOpen(member) && state == State.FIRST_ROUND) {
            weakUntilNanos.set(member, 0);
        } else if (nowNanos < weakUntilNanos.get(member)) {
            roll.fail(member);
        }
    }

    /** The framing waits no longer for a member's answer. Returns whether it is worth calling again. */
    public boolean onSilence(Recipient member, long nowNanos) {
        roll.clearDue(member);
        statedLack.set(member, 0);
        int patience = member.wasAside()
                ? 1
                : Math.max(link.isExposed(member) ? EXPOSED_PATIENCE : 1, 1 + messages / MESSAGES_A_PATIENCE);
        if (member.onSilence(patience * window.retryLimit(), nowNanos)) {
            roll.fail(member);
        }
        return roll.isOpen(member);
    }

    /** Ends the messages that are served, and begins another round if nobody is due in this one. Returns whether it did. */
    public boolean advance(long nowNanos) {
        window.finishServed();
        if (state == State.FILLING || !window.unsent().isEmpty() || roll.nextDue(0) != null) {
            return false;
        }
        failWeakMembers(nowNanos);
        window.finishServed();
        int lack = window.live().isEmpty() ? 0 : tally();
        if (state == State.FIRST_ROUND && answers > 0) {
            learn(lack);
        }
        enter(State.LATER_ROUND);
        repairs.setCodedDue(0);
        if (roll.markOpenDue() > 0 && lack > 0) {
            int count = forecast.repairsToMend(lack, messages, codedNanos(), link.callNanos());
            order(Math.min(count, budget() - repairs.taken()));
        }
        return !window.live().isEmpty();
    }

    private void enter(State next) {
        state = next;
    }

    /** The most repairs for this window: what the weakest member that is served needs, and never past the retry limit. */
    private int budget() {
        int repeats = window.retryLimit() - 1;
        return (int) Math.min(
                (long) repeats * messages, Math.max(repeats, messages * weakestPercent / (100 - weakestPercent)));
    }

    private void failWeakMembers(long nowNanos) {
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (lackOf(member) > Math.max(0, budget() - repairs.taken())) {
                roll.fail(member);
                boolean isTelling = messages >= TELLING_MESSAGES && !link.isExposed(member);
                weakUntilNanos.set(member, isTelling ? nowNanos + WEAK_NANOS : 0);
            }
        }
    }

    /** Returns how many coded repairs will serve enough members, and orders repeats for those that cannot decode. */
    private int tally() {
        for (int lack = 0; lack < lacking.length; lack++) {
            lacking[lack] = 0;
        }
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            int lack = lackOf(member);
            if (lack > 0 && statedLack.get(member) > lack) {
                repairs.repeat(roll.openPlaces(member));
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

    private void learn(int lack) {
        int total = 0;
        for (int each = 1; each <= lack; each++) {
            total += each * lacking[each];
        }
        forecast.learn(messages, lack, total * (answers - 1) / (2 * answers * answers), codedNanos(), link.callNanos());
    }

    /** Repeats that cost no more than the coded repairs go in their place, since they need no decoding. */
    private void order(int coded) {
        Bitmap live = window.live();
        Bitmap repeats = repairs.repeatsDue();
        long repeatsNanos = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            repeatsNanos +=
                    repeats.has(place) ? 0 : link.repairNanos(window.get(place).length());
        }
        if (coded > 0 && coded <= live.count() && repeatsNanos <= (long) coded * codedNanos()) {
            repairs.repeat(live);
        } else {
            repairs.setCodedDue(coded);
        }
    }

    /** No more than its open places; 0 for one that is not open, or was silent. */
    private int lackOf(Recipient member) {
        return roll.isOpen(member)
                ? (int) Math.min(statedLack.get(member), roll.openPlaces(member).count())
                : 0;
    }

    private int codedNanos() {
        return link.repairNanos(repairs.codedBytes());
    }
}
