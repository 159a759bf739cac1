package org.rollcall.mac.multicast.riskrts;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** Its member is the core's receiver alone. */
final class RiskRts implements Protocol, Member {
    private final long memoryNanos;
    private final int stations;

    RiskRts(long memoryNanos, int stations) {
        this.memoryNanos = memoryNanos;
        this.stations = stations;
    }

    @Override
    public Sender sender(Mac mac) {
        return new RiskRtsSender(mac, memoryNanos, mac.maxMessages() == 0 ? 0 : stations);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }
}
