package org.rollcall.mac.multicast.gcrur;

import org.rollcall.mac.family.gcr.GcrMember;
import org.rollcall.mac.family.gcr.QosTurn;
import org.rollcall.mac.family.gcr.TriggeredMember;
import org.rollcall.mac.family.gcr.Turn;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class GcrUr implements Protocol {
    private final int copies;
    private final boolean sendsRts;

    GcrUr(int copies, boolean sendsRts) {
        this.copies = copies;
        this.sendsRts = sendsRts;
    }

    @Override
    public Sender sender(Mac mac) {
        return new GcrUrSender(mac, new Turn(mac), sendsRts, copies);
    }

    @Override
    public Sender qosSender(Mac mac) {
        return new GcrUrSender(mac, new QosTurn(mac), sendsRts, copies);
    }

    @Override
    public Member qosMember(Mac mac) {
        return new TriggeredMember(mac);
    }

    @Override
    public Member member(Mac mac) {
        return new GcrMember(mac);
    }
}
