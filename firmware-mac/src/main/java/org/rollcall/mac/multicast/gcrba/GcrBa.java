package org.rollcall.mac.multicast.gcrba;

import org.rollcall.mac.family.gcr.GcrMember;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class GcrBa implements Protocol {
    private final int window;
    private final boolean sendsRts;

    GcrBa(int window, boolean sendsRts) {
        this.window = window;
        this.sendsRts = sendsRts;
    }

    @Override
    public Sender sender(Mac mac) {
        return new GcrBaSender(mac, sendsRts, window);
    }

    @Override
    public Member member(Mac mac) {
        return new GcrMember(mac);
    }
}
