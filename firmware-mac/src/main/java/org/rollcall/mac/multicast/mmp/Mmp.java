package org.rollcall.mac.multicast.mmp;

import org.rollcall.mac.family.ordered.OrderedMember;
import org.rollcall.mac.family.ordered.OrderedSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Mmp implements Protocol {
    @Override
    public Sender sender(Mac mac) {
        return new OrderedSender(mac, /* alwaysAsks= */ false);
    }

    @Override
    public Member member(Mac mac) {
        return new OrderedMember(mac);
    }
}
