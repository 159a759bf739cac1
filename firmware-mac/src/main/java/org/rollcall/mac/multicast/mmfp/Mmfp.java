package org.rollcall.mac.multicast.mmfp;

import org.rollcall.hal.Phy;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Mmfp implements Protocol {
    private final RtsOptions options;
    private final int quorum;

    Mmfp(RtsOptions options, int quorum) {
        this.options = options;
        this.quorum = quorum;
    }

    @Override
    public Sender sender(Mac mac) {
        return new MmfpSender(mac, slots(mac), options, quorum);
    }

    @Override
    public Member member(Mac mac) {
        return new MmfpMember(mac, slots(mac), options);
    }

    private static ReplySchedule slots(Mac mac) {
        Phy phy = mac.phy();
        if (phy.subchannels() == 0) {
            throw new IllegalArgumentException("mmfp needs a PHY with subchannels");
        }
        return new ReplySchedule(
                mac, phy.subchannels(), mac.controlRate().subchannelAirtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES));
    }
}
