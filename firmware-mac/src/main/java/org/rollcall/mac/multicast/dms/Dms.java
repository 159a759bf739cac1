package org.rollcall.mac.multicast.dms;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Dms implements Protocol, Member {
    private final boolean sendsRts;

    Dms(boolean sendsRts) {
        this.sendsRts = sendsRts;
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public Sender sender(Mac mac) {
        return new DmsSender(mac, sendsRts);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
