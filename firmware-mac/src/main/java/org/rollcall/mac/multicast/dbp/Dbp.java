package org.rollcall.mac.multicast.dbp;

import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.family.feedback.LeaderlessSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Sender;

final class Dbp extends FeedbackProtocol {
    private final int slots;

    Dbp(int[] values) {
        super(values);
        slots = values[OWN_PARAMETER];
    }

    @Override
    public Sender sender(Mac mac) {
        return new LeaderlessSender(mac, options, FeedbackTiming.leaderless(mac, slots), /* needsAck= */ true);
    }

    @Override
    public Member member(Mac mac) {
        return new DbpMember(mac, this, slots);
    }
}
