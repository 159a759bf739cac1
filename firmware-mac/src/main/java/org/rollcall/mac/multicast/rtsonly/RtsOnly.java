package org.rollcall.mac.multicast.rtsonly;

import org.rollcall.mac.family.protection.RtsOnlySender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class RtsOnly implements Protocol, Member {
    @Override
    public Sender sender(Mac mac) {
        return new RtsOnlySender(mac);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
