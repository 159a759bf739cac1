package org.rollcall.mac.family.groupcts;

import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

public final class GroupCts implements Protocol {
    final boolean hasNak;
    final boolean countsEnergy;

    public GroupCts(boolean hasNak, boolean countsEnergy) {
        this.hasNak = hasNak;
        this.countsEnergy = countsEnergy;
    }

    /** What the data reserves. */
    int afterDataNanos(Mac mac) {
        return hasNak ? mac.phy().sifsNanos() + CodedControl.shortAirtimeNanos(mac.controlRate()) : 0;
    }

    @Override
    public Sender sender(Mac mac) {
        return new GroupCtsSender(mac, this);
    }

    @Override
    public Member member(Mac mac) {
        return new GroupCtsMember(mac, this);
    }
}
