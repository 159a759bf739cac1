package org.rollcall.mac.multicast.plain;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** The protocol that every station runs, beside at most one other. Its member is the core's receiver alone. */
public final class Plain implements Protocol, Member {
    @Override
    public Sender sender(Mac mac) {
        return new PlainSender(mac);
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
