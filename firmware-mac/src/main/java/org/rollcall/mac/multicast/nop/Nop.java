package org.rollcall.mac.multicast.nop;

import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.family.feedback.LeaderlessSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Sender;

final class Nop extends FeedbackProtocol {
    Nop(int[] values) {
        super(values);
    }

    @Override
    public Sender sender(Mac mac) {
        return new LeaderlessSender(mac, options, FeedbackTiming.leaderless(mac, 1), /* needsAck= */ false);
    }

    @Override
    public Member member(Mac mac) {
        return new NopMember(mac, this);
    }
}
