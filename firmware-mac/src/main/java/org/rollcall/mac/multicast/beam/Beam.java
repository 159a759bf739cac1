package org.rollcall.mac.multicast.beam;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Beam implements Protocol {
    @Override
    public Sender sender(Mac mac) {
        return new BeamSender(mac);
    }

    @Override
    public Member member(Mac mac) {
        return new BeamMember(mac);
    }
}
