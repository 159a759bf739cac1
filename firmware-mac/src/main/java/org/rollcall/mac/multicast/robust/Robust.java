package org.rollcall.mac.multicast.robust;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** Its member is the core's receiver alone. */
final class Robust implements Protocol, Member {
    @Override
    public Sender sender(Mac mac) {
        return new RobustSender(mac);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
