package org.rollcall.mac.multicast.arbnack;

import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Reception;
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
