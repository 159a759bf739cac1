package org.rollcall.mac.multicast.tanggerla;

import org.rollcall.mac.family.groupcts.GroupCtsMember;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class TangGerla implements Protocol {
    private final boolean countsEnergy;

    TangGerla(boolean countsEnergy) {
        this.countsEnergy = countsEnergy;
    }

    @Override
    public Sender sender(Mac mac) {
        return new TangGerlaSender(mac, countsEnergy);
    }

    @Override
    public Member member(Mac mac) {
        return new GroupCtsMember(mac);
    }
}
