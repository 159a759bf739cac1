package org.rollcall.mac.multicast.bsma;

import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Bsma implements Protocol {
    private final boolean countsEnergy;

    Bsma(boolean countsEnergy) {
        this.countsEnergy = countsEnergy;
    }

    /** What the data reserves: a SIFS and a NAK. */
    static int afterDataNanos(Mac mac) {
        return mac.phy().sifsNanos() + CodedControl.shortAirtimeNanos(mac.controlRate());
    }

    @Override
    public Sender sender(Mac mac) {
        return new BsmaSender(mac, countsEnergy);
    }

    @Override
    public Member member(Mac mac) {
        return new BsmaMember(mac);
    }
}
