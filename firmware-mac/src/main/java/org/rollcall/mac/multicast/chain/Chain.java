package org.rollcall.mac.multicast.chain;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Chain implements Protocol {
    final int length;
    final int periodNanos;
    final int sharePercent;
    final boolean uplink;
    final int refresh;
    final boolean searchesAsThePaper;
    final int budget;

    /** This station's sender, if that opens periods. It holds the channel during its other senders' turns. */
    @Nullable
    PointCoordinator coordinator;

    Chain(int[] values) {
        length = values[0] == 0 ? ChainFrames.MOST : values[0];
        periodNanos = 1_000_000 * values[1];
        sharePercent = values[2];
        uplink = values[3] != 0;
        refresh = values[4];
        searchesAsThePaper = values[5] != 0;
        budget = values[6];
    }

    /** Of a control frame with this many bytes before its FCS. */
    static int airtimeNanos(Mac mac, int bytes) {
        return mac.controlRate().airtimeNanos(bytes + Phy.FCS_BYTES);
    }

    @Override
    public Sender sender(Mac mac) {
        boolean coordinates = mac.coordinator() == Address.NONE || mac.coordinator() == mac.address();
        coordinator = coordinates ? new PointCoordinator(mac, this) : null;
        return coordinator != null ? coordinator : new PollableSender(mac, this);
    }

    @Override
    public Member member(Mac mac) {
        return new ChainMember(mac, this);
    }
}
