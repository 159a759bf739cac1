package org.rollcall.mac.multicast.rollcall;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Window;

/**
 * Decides what each pass over a window sends, and whom it gives up. A pass is some frames and then a call of every
 * member in doubt. The first sends the messages themselves, and the repairs that are forecast.
 */
final class RepairPlanner {
    /** How long a weak member gets no repairs of its own. */
    private static final long WEAK_NANOS = 1_000_000_000;

    /** Fewer messages than this say too little about a member's loss to hold it against later windows. */
    private static final int TELLING_MESSAGES = 8;

    /** A member near a hidden station is likelier to be jammed than dead, so its silence is borne this much longer. */
    static final int EXPOSED_PATIENCE = 4;

    /** Giving up costs a whole window, so silence is borne for a retry limit more for each so many messages. */
    private static final int MESSAGES_A_PATIENCE = 16;

    private final Mac mac;
    private final Window window;
    private final RepairQueue repairs;
    private final CtsProtection guards;
    private final int weakestPercent;
    private final RepairForecast forecast = new RepairForecast();
    private final Bitmap received = new Bitmap();

    /** How many members lack each number of frames. */
    private final int[] lacking = new int[RepairFrame.MAX_SPAN + 1];

    private int begun;
    private int messages;
    private int answers;

    RepairPlanner(Mac mac, Window window, RepairQueue repairs, CtsProtection guards, int weakestPercent) {
        this.mac = mac;
        this.window = window;
        this.repairs = repairs;
        this.guards = guards;
        this.weakestPercent = weakestPercent;
    }

    void beginWindow() {
        begun = 0;
        repairs.beginWindow();
    }

    /** Closes the window, whose last first copies are about to go out. */
    void close() {
        if (begun > 0) {
            return;
        }
        begun = 1;
        answers = 0;
        window.close();
        messages = window.live.count();
        if (window.callAllInDoubt() > 0) {
            order(Math.min(budget(), forecast.repairsFor(messages)), false);
        }
    }

    void onAnswer(Recipient member, Frame answer) {
        member.due = false;
        member.onAnswer();
        member.lack = Math.max(1, ControlFrames.lack(answer));
        member.heard = ControlFrames.heard(answer);
        window.confirm(member, received.read(answer, ControlFrames.RECEIVED, window.span()));
        answers++;
        if (!window.isInDoubt(member) && begun == 1) {
            member.weakUntilNanos = 0;
        } else if (mac.nowNanos() < member.weakUntilNanos) {
            window.fail(member);
        }
    }

    /** Returns whether it is worth calling again. */
    boolean onSilence(Recipient member) {
        member.due = false;
        member.lack = 0;
        int patience = member.wasAside()
                ? 1
                : Math.max(guards.isExposed(member) ? EXPOSED_PATIENCE : 1, 1 + messages / MESSAGES_A_PATIENCE);
        if (member.onSilence(patience * window.retryLimit(), mac.nowNanos())) {
            window.fail(member);
        }
        return window.isInDoubt(member);
    }

    /** Between bursts: ends what is served, and begins the next pass if this one is over. Returns whether it did. */
    boolean advance() {
        window.finishServed();
        if (begun == 0 || !window.unsent.isEmpty() || window.nextDue(0) != null) {
            return false;
        }
        dropHopeless();
        window.finishServed();
        int lack = window.live.isEmpty() ? 0 : tally();
        if (begun++ == 1 && answers > 0) {
            learn(lack);
        }
        repairs.setCodedDue(0);
        if (window.callAllInDoubt() > 0) {
            int count = lack == 0 ? 0 : forecast.repairsToMend(lack, messages, repairs.codedNanos(), callNanos());
            order(Math.min(count, budget() - repairs.sent()), true);
        }
        return !window.live.isEmpty();
    }

    /** The most repairs for this window: what the weakest member that is served needs, and never past the retry limit. */
    private int budget() {
        int repeats = window.retryLimit() - 1;
        return (int) Math.min(
                (long) repeats * messages, Math.max(repeats, messages * weakestPercent / (100 - weakestPercent)));
    }

    private void dropHopeless() {
        for (int place = 0; place < window.attendees(); place++) {
            Recipient member = window.attendee(place);
            if (lackOf(member) > Math.max(0, budget() - repairs.sent())) {
                window.fail(member);
                member.weakUntilNanos =
                        messages < TELLING_MESSAGES || guards.isExposed(member) ? 0 : mac.nowNanos() + WEAK_NANOS;
            }
        }
    }

    /** Returns how many coded repairs will serve enough members, and orders repeats for those that cannot decode. */
    private int tally() {
        for (int lack = 0; lack < lacking.length; lack++) {
            lacking[lack] = 0;
        }
        for (int place = 0; place < window.attendees(); place++) {
            Recipient member = window.attendee(place);
            if (lackOf(member) > 0 && member.lack > window.owedTo(member).count()) {
                repairs.repeats.addAll(window.owedTo(member));
            } else {
                lacking[lackOf(member)]++;
            }
        }
        int enough = 0;
        for (int lack = 1, wanted = window.shortfall(); lack < lacking.length && wanted > 0; lack++) {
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
        forecast.learn(
                messages, lack, total * (answers - 1) / (2 * answers * answers), repairs.codedNanos(), callNanos());
    }

    /** Repeats that cost no more than the coded repairs go in their place, since they need no decoding. */
    private void order(int coded, boolean knowsGaps) {
        long uncodedNanos = 0;
        for (int place = window.live.next(0); place != Bitmap.NONE; place = window.live.next(place + 1)) {
            uncodedNanos += repairs.repeats.has(place) ? 0 : repairs.uncodedNanos(place);
        }
        boolean repeatsAll = knowsGaps
                && coded > 0
                && coded <= window.live.count()
                && uncodedNanos <= (long) coded * repairs.codedNanos();
        if (repeatsAll) {
            repairs.repeats.copy(window.live);
        }
        repairs.setCodedDue(repeatsAll ? 0 : coded);
    }

    /** No more than it is owed; 0 for one that is not in doubt, or was silent. */
    private int lackOf(Recipient member) {
        return window.isInDoubt(member)
                ? Math.min(member.lack, window.owedTo(member).count())
                : 0;
    }

    /** What one more pass costs beyond its repairs: an access, a call, and two answers. */
    private int callNanos() {
        Phy phy = mac.phy();
        int answerNanos = phy.sifsNanos() + Rollcall.controlNanos(mac, ControlFrames.answerBytes(window.span()));
        return phy.difsNanos()
                + phy.minContentionWindow() * phy.slotNanos() / 2
                + Rollcall.controlNanos(mac, ControlFrames.callBytes(window.span(), 2))
                + 2 * answerNanos;
    }
}
