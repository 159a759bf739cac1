package org.rollcall.mac.family.negative;

import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** A member that lacks the data objects if it may, if chance has it, and if nobody has done so by the end of its delay. */
public final class NegativeFeedback implements Protocol {
    static final int ALWAYS = 100;

    final boolean hasLeader;
    public final int slots;
    final int chancePercent;

    private NegativeFeedback(boolean hasLeader, int slots, int chancePercent) {
        this.hasLeader = hasLeader;
        this.slots = slots;
        this.chancePercent = chancePercent;
    }

    public static NegativeFeedback byLeader() {
        return new NegativeFeedback(true, 1, ALWAYS);
    }

    public static NegativeFeedback byDelay(int slots) {
        return new NegativeFeedback(false, slots, ALWAYS);
    }

    public static NegativeFeedback byChance(int percent) {
        return new NegativeFeedback(false, 1, percent);
    }

    /** What the data reserves. */
    int afterDataNanos(Mac mac) {
        return mac.phy().sifsNanos()
                + (slots - 1) * mac.phy().slotNanos()
                + CodedControl.shortAirtimeNanos(mac.controlRate());
    }

    @Override
    public Sender sender(Mac mac) {
        return new NegativeFeedbackSender(mac, this);
    }

    @Override
    public Member member(Mac mac) {
        return new NegativeFeedbackMember(mac, this);
    }
}
