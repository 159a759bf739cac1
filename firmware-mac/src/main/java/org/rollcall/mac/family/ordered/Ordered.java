package org.rollcall.mac.family.ordered;

import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.BusyTone;
import org.rollcall.mac.family.listed.ReplySlots;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** MMP and BPBT: CTS and ACK frames, one member after another. MMP saves the CTSs in a first round, and BPBT adds tones. */
public final class Ordered implements Protocol {
    private final boolean isBpbt;

    public Ordered(boolean isBpbt) {
        this.isBpbt = isBpbt;
    }

    static ReplySlots ctsTurns(Mac mac) {
        return new ReplySlots(mac, 1, mac.replyAirtimeNanos());
    }

    static ReplySlots ackTurns(Mac mac) {
        return new ReplySlots(mac, 1, Receipt.airtimeNanos(mac));
    }

    @Override
    public Sender sender(Mac mac) {
        return new OrderedSender(mac, ackTurns(mac), isBpbt);
    }

    @Override
    public Member member(Mac mac) {
        return new OrderedMember(mac, ackTurns(mac), isBpbt ? new BusyTone(mac) : null);
    }
}
