package org.rollcall.mac.multicast.bmw;

import org.rollcall.hal.Phy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Bmw implements Protocol {
    private final int buffer;

    Bmw(int buffer) {
        this.buffer = buffer;
    }

    static int ctsNanos(Mac mac) {
        return mac.controlRate().airtimeNanos(BmwFrames.CTS_BYTES + Phy.FCS_BYTES);
    }

    @Override
    public Sender sender(Mac mac) {
        return new BmwSender(mac, buffer);
    }

    @Override
    public Member member(Mac mac) {
        return new BmwMember(mac);
    }
}
