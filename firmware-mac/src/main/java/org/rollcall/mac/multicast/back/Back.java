package org.rollcall.mac.multicast.back;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;

final class Back implements Protocol {
    private final int window;

    Back(int window) {
        this.window = window;
    }

    @Override
    public Sender sender(Mac mac) {
        return new BackSender(mac, window);
    }

    @Override
    public Member member(Mac mac) {
        return new BackMember(mac);
    }
}
