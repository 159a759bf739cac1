package org.rollcall.mac.multicast.lbpi;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.leader.LeaderSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/** Picks each leader from the members, in the order in which they joined, and tells nobody first. */
final class ImprovedLbpSender extends LeaderSender {
    private static final int ABSENT = -1;

    ImprovedLbpSender(Mac mac, RtsOptions options, int patience) {
        super(mac, options, patience);
    }

    @Override
    protected void contendWithLeader() {
        if (indexOfLeader() == ABSENT) {
            setLeader(groupIndex(), openMemberFrom(0));
        }
        channel().request();
    }

    @Override
    protected void onLeaderSilent() {
        setLeader(groupIndex(), openMemberFrom(indexOfLeader() + 1));
    }

    @Override
    protected long namedLeader() {
        return leader(groupIndex());
    }

    private int indexOfLeader() {
        Message message = message();
        long leader = leader(groupIndex());
        for (int index = 0; index < message.memberCount(); index++) {
            if (message.member(index) == leader && message.isOpen(index)) {
                return index;
            }
        }
        return ABSENT;
    }
}
