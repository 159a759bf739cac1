package org.rollcall.mac.multicast.lbpi;

import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.leader.LeaderMember;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;

final class ImprovedLbpMember extends LeaderMember {
    ImprovedLbpMember(Mac mac, FeedbackProtocol protocol) {
        super(mac, protocol, /* rtsNamesLeader= */ true);
    }

    @Override
    protected boolean leads(Frame rts, long sender, long toGroup) {
        return GroupRts.leader(rts) == mac.address();
    }
}
