package org.rollcall.mac.multicast.rrar;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Rrar implements Protocol {
    private final int buffer;

    Rrar(int buffer) {
        this.buffer = buffer;
    }

    @Override
    public Sender sender(Mac mac) {
        return new RrarSender(mac, buffer);
    }

    @Override
    public Member member(Mac mac) {
        return new RrarMember(mac);
    }
}
