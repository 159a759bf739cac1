package org.rollcall.mac.multicast.lprmp;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Lprmp implements Protocol, Member {
    private final int ring;

    Lprmp(int ring) {
        this.ring = ring;
    }

    @Override
    public Sender sender(Mac mac) {
        return new LprmpSender(mac, mac.maxMessages() == 0 ? 0 : ring - 1);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
