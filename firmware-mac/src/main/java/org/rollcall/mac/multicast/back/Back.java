package org.rollcall.mac.multicast.back;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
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
