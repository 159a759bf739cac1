package org.rollcall.mac.multicast.arbnack;

import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** A pulse says nothing but its length, so a NACK is longer than any ARBs that overlap can be, and draws no NACK itself. */
final class ArbNack implements Protocol {
    @Override
    public Sender sender(Mac mac) {
        return new ArbNackSender(mac);
    }

    @Override
    public Member member(Mac mac) {
        return new ArbNackMember(mac);
    }

    static int nackNanos(MiniSlots slots) {
        return slots.slotNanos + MiniSlots.MARGIN_NANOS;
    }
}
