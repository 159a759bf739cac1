package org.rollcall.mac.multicast.pbp;

import org.rollcall.mac.family.feedback.FeedbackMember;
import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.protocol.Mac;

/** Acknowledges by chance: a set one, or else one in as many members as it knows. */
final class PbpMember extends FeedbackMember {
    private static final int PERCENT = 100;

    private final int chancePercent;

    PbpMember(Mac mac, FeedbackProtocol protocol, int chancePercent) {
        super(mac, protocol, FeedbackTiming.leaderless(mac, 1), /* rtsNamesLeader= */ false);
        this.chancePercent = chancePercent;
    }

    @Override
    protected void onDataHeld(long sender, long toGroup, long dataEndNanos) {
        boolean drawn = chancePercent > 0
                ? mac.random(PERCENT) < chancePercent
                : mac.random(1 + mac.otherMembers(toGroup, sender)) == 0;
        if (drawn) {
            sendAck(sender, dataEndNanos, 0);
        }
    }
}
