package org.rollcall.mac.multicast.nop;

import org.rollcall.mac.family.feedback.FeedbackMember;
import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.protocol.Mac;

/** Only ever objects. */
final class NopMember extends FeedbackMember {
    NopMember(Mac mac, FeedbackProtocol protocol) {
        super(mac, protocol, FeedbackTiming.leaderless(mac, 1), /* rtsNamesLeader= */ false);
    }

    @Override
    protected void onDataHeld(long sender, long toGroup, long dataEndNanos) {}
}
