package org.rollcall.mac.family.groupcts;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

/** Answers every RTS for its groups, as it would one for itself. */
public class GroupCtsMember implements Member {
    protected final Mac mac;

    public GroupCtsMember(Mac mac) {
        this.mac = mac;
    }

    /** The CTS for an RTS that ended at this time is armed. */
    protected void onAnswered(Frame rts, long endNanos) {}

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (GroupRts.is(frame)
                && mac.isMemberOf(frame.receiver())
                && mac.canReply()
                && mac.isNavClearFor(frame.transmitter())) {
            mac.answer(FrameKind.CTS, frame.transmitter(), frame, reception.endNanos());
            onAnswered(frame, reception.endNanos());
        }
        return false;
    }
}
