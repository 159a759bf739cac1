package org.rollcall.mac.multicast.gcrba;

import org.rollcall.hal.Capability;
import org.rollcall.mac.family.gcr.GcrMember;
import org.rollcall.mac.family.gcr.QosTurn;
import org.rollcall.mac.family.gcr.TriggeredMember;
import org.rollcall.mac.family.gcr.Turn;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class GcrBa implements Protocol {
    private final int window;
    private final boolean sendsRts;
    private final boolean usesTriggers;

    GcrBa(int window, boolean sendsRts, boolean usesTriggers) {
        this.usesTriggers = usesTriggers;
        this.window = window;
        this.sendsRts = sendsRts;
    }

    @Override
    public Sender sender(Mac mac) {
        return new GcrBaSender(mac, new Turn(mac), sendsRts, window);
    }

    @Override
    public Sender qosSender(Mac mac) {
        GcrBaSender sender = new GcrBaSender(mac, new QosTurn(mac), sendsRts, window);
        sender.pollSparingly(
                usesTriggers && mac.phy().resourceUnits() > 0 && mac.radio().has(Capability.TRIGGERS));
        return sender;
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
