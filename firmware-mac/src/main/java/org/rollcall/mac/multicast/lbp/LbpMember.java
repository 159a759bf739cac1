package org.rollcall.mac.multicast.lbp;

import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.leader.LeaderMember;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;

final class LbpMember extends LeaderMember {
    private final Leaderships leaderships;

    LbpMember(Mac mac, FeedbackProtocol protocol) {
        super(mac, protocol, /* rtsNamesLeader= */ false);
        leaderships = new Leaderships(mac);
    }

    @Override
    protected boolean leads(Frame rts, long sender, long toGroup) {
        return leaderships.leads(sender, toGroup);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        leaderships.onFrame(frame, reception.endNanos());
        return super.onFrame(frame, reception);
    }

    @Override
    public void onMembership(long group, boolean joined) {
        super.onMembership(group, joined);
        leaderships.onMembership(group, joined);
    }
}
