package org.rollcall.mac.multicast.emcd;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Emcd implements Protocol, Member {
    private final int lengths;

    Emcd(int lengths) {
        this.lengths = lengths;
    }

    @Override
    public Sender sender(Mac mac) {
        return new EmcdSender(mac, mac.maxMessages() == 0 ? 1 : lengths);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
