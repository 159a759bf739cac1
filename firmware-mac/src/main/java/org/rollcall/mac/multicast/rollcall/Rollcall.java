package org.rollcall.mac.multicast.rollcall;

import org.rollcall.hal.Phy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** The parameters, and what a station's two halves share. */
final class Rollcall implements Protocol {
    final int window;
    final int decoders;
    final int weakestPercent;
    final boolean usesGuards;
    final boolean inOrder;
    final GaloisField field = new GaloisField();
    final Contenders overheard = new Contenders();

    Rollcall(int window, int decoders, int weakestPercent, boolean usesGuards, boolean inOrder) {
        this.window = window;
        this.decoders = decoders;
        this.weakestPercent = weakestPercent;
        this.usesGuards = usesGuards;
        this.inOrder = inOrder;
    }

    static int controlNanos(Mac mac, int bytes) {
        return mac.controlRate().airtimeNanos(bytes + Phy.FCS_BYTES);
    }

    @Override
    public Sender sender(Mac mac) {
        return new RollcallSender(mac, this);
    }

    @Override
    public Member member(Mac mac) {
        return new RollcallMember(mac, this);
    }
}
