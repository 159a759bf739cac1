package org.rollcall.mac.multicast.nakpoll;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class NakPoll implements Protocol {
    @Override
    public Sender sender(Mac mac) {
        return new NakPollSender(mac);
    }

    @Override
    public Member member(Mac mac) {
        return new NakPollMember(mac);
    }
}
