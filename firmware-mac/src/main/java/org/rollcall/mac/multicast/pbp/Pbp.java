package org.rollcall.mac.multicast.pbp;

import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.family.feedback.LeaderlessSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Sender;

final class Pbp extends FeedbackProtocol {
    private final int chancePercent;

    Pbp(int[] values) {
        super(values);
        chancePercent = values[OWN_PARAMETER];
    }

    @Override
    public Sender sender(Mac mac) {
        return new LeaderlessSender(mac, options, FeedbackTiming.leaderless(mac, 1), /* needsAck= */ true);
    }

    @Override
    public Member member(Mac mac) {
        return new PbpMember(mac, this, chancePercent);
    }
}
