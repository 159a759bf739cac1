package org.rollcall.mac.family.leader;

import org.rollcall.mac.family.feedback.FeedbackMember;
import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;

/** Sends the CTS and the ACK if it leads, and otherwise only objects. */
public abstract class LeaderMember extends FeedbackMember {
    /** Its part in the exchange that the last RTS began. */
    private enum State {
        FOLLOWING,
        LEADING
    }

    private State state = State.FOLLOWING;

    protected LeaderMember(Mac mac, FeedbackProtocol protocol, boolean rtsNamesLeader) {
        super(mac, protocol, FeedbackTiming.withLeader(mac), rtsNamesLeader);
    }

    /** Whether this station is the leader for the sender and the group of an RTS. */
    protected abstract boolean leads(Frame rts, long sender, long toGroup);

    @Override
    protected final void onRts(Frame rts, long sender, long toGroup, long endNanos) {
        state = leads(rts, sender, toGroup) ? State.LEADING : State.FOLLOWING;
        if (state == State.FOLLOWING) {
            super.onRts(rts, sender, toGroup, endNanos);
        } else if (mac.isNavClearFor(sender) && mac.canReply()) {
            sendCts(rts, endNanos);
        }
    }

    @Override
    protected final void onDataHeld(long sender, long toGroup, long dataEndNanos) {
        if (state == State.LEADING) {
            sendAck(sender, dataEndNanos, 0);
        }
    }

    /** Data is sent only after the leader's CTS, so a station that missed the RTS does not lead. */
    @Override
    protected final void onUnannouncedData(Frame data, long endNanos) {}
}
