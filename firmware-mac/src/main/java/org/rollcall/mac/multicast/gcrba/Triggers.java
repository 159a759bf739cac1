package org.rollcall.mac.multicast.gcrba;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.family.gcr.TriggeredMember;
import org.rollcall.mac.family.gcr.Turn;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Trigger;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/**
 * The triggers of one turn, each of which polls as many members as there are resource units.
 *
 * <p>A member that does not answer one may lack the radio for it, or share its ID with a station whose answer then spoils its own.
 * So it gets a request of its own for its next poll, and for twice as many after each further failure.
 */
final class Triggers {
    private static final int MOST_POLLS_ALONE = 256;

    private final Mac mac;
    private final Window window;
    private final Roll roll;
    private final Frame frame;

    /** For how many more polls a member is asked alone. */
    private final Column pollsAlone;

    /** What that was set to after its last failure, or 0 if it has answered a trigger since. */
    private final Column penalty;

    /** The members of the planned triggers, in order. Every trigger but the last is full. */
    private final Recipient[] listed;

    /** By row of the roll. */
    private final boolean[] isListed;

    private int count;
    private int units;
    private int widthMhz;
    private int answerBytes;
    private Rate answerRate;

    // The members of the last trigger that was sent.
    private int from;
    private int to;

    Triggers(Mac mac, Window window) {
        this.mac = mac;
        this.window = window;
        roll = window.roll();
        frame = new Frame(Trigger.bytes(mac.phy().resourceUnits()));
        pollsAlone = roll.newColumn();
        penalty = roll.newColumn();
        listed = new Recipient[roll.capacity()];
        isListed = new boolean[listed.length];
        answerRate = mac.phy().triggerRate(0);
    }

    void clear() {
        drop(0);
        from = 0;
        to = 0;
    }

    /**
     * Plans triggers for up to so many of the members that are due, as far as they fit and save time. Returns for how many it did.
     *
     * @param rate that of the data, which tells what all members can read, and how good their links are
     * @param aloneNanos what it takes to poll one member alone
     */
    int plan(Turn turn, Rate rate, int answerBytes, int aloneNanos, int most) {
        if (rate.format() != Rate.Format.HE) {
            return 0;
        }
        this.answerBytes = answerBytes;
        widthMhz = rate.widthMhz();
        units = Math.min(mac.phy().resourceUnits() * widthMhz / mac.phy().widthMhz(), Phy.MAX_SUBCHANNELS);
        answerRate = mac.phy().triggerRate(Math.min(rate.mcs(), TriggeredMember.MOST_MCS));
        Recipient member = roll.nextDue(0);
        while (member != null && count < most) {
            int first = count;
            for (; member != null && count - first < units; member = roll.nextDue(member.index() + 1)) {
                if (pollsAlone.get(member) == 0 && !sharesId(member, first)) {
                    isListed[member.index()] = true;
                    listed[count++] = member;
                }
            }
            int nanos = triggerNanos(count - first) + answersNanos(first, count);
            if (nanos >= (count - first) * aloneNanos || !turn.addPoll(nanos)) {
                drop(first);
                break;
            }
        }
        return count;
    }

    boolean covers(Recipient member) {
        return isListed[member.index()];
    }

    boolean hasNext() {
        return to < count;
    }

    /** Arms the next trigger, and returns how long after its end the last answer will have arrived. */
    int sendNext(Channel channel, Turn turn, long startNanos) {
        from = to;
        to = Math.min(from + units, count);
        Trigger.writeGcr(
                frame,
                window.group(),
                mac.address(),
                window.firstNumber(),
                widthMhz,
                Trigger.lengthOf(answerRate, answerBytes));
        for (int index = from; index < to; index++) {
            Trigger.addUser(frame, idOf(listed[index]), index - from, answerRate.mcs());
        }
        int answersNanos = answersNanos(from, to);
        frame.setDuration(
                Math.max(turn.durationAfter(startNanos + triggerNanos(to - from)), Durations.covering(answersNanos)));
        channel.transmit(frame, mac.controlRate(), startNanos);
        return answersNanos;
    }

    /** The time for the answers is over. Returns how many of the trigger's members are no longer due. */
    int endAnswers() {
        int answered = 0;
        for (int index = from; index < to; index++) {
            Recipient member = listed[index];
            boolean isSilent = roll.isDue(member);
            penalty.set(member, isSilent ? Math.min(Math.max(1, 2 * penalty.get(member)), MOST_POLLS_ALONE) : 0);
            pollsAlone.set(member, penalty.get(member));
            answered += isSilent ? 0 : 1;
        }
        return answered;
    }

    void onAnsweredAlone(Recipient member) {
        pollsAlone.set(member, Math.max(0, pollsAlone.get(member) - 1));
    }

    private boolean sharesId(Recipient member, int first) {
        int id = idOf(member);
        for (int index = first; index < count; index++) {
            if (idOf(listed[index]) == id) {
                return true;
            }
        }
        return false;
    }

    private int idOf(Recipient member) {
        return TriggeredMember.idOf(mac, member.address());
    }

    private void drop(int first) {
        while (count > first) {
            isListed[listed[--count].index()] = false;
        }
    }

    private int triggerNanos(int users) {
        return mac.controlRate().airtimeNanos(Trigger.bytes(users) + Phy.FCS_BYTES);
    }

    private int answersNanos(int first, int end) {
        int roundTripNanos = 0;
        for (int index = first; index < end; index++) {
            roundTripNanos = Math.max(roundTripNanos, listed[index].roundTripNanos());
        }
        return mac.phy().sifsNanos() + answerRate.subchannelAirtimeNanos(answerBytes + Phy.FCS_BYTES) + roundTripNanos;
    }
}
