package org.rollcall.mac.multicast.dbp;

import org.rollcall.hal.Wake;
import org.rollcall.mac.family.feedback.FeedbackMember;
import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.protocol.Mac;

/** Acknowledges after a random number of slots, unless it senses another reply first. */
final class DbpMember extends FeedbackMember {
    private final int slots;

    /** When the ACK that is waiting out its delay will start. */
    private long ackStartNanos;

    DbpMember(Mac mac, FeedbackProtocol protocol, int slots) {
        super(mac, protocol, FeedbackTiming.leaderless(mac, slots), /* rtsNamesLeader= */ false);
        this.slots = slots;
    }

    @Override
    public int wakeOn() {
        return super.wakeOn() | (ackStartNanos > mac.nowNanos() ? Wake.BUSY : 0);
    }

    @Override
    protected void onDataHeld(long sender, long toGroup, long dataEndNanos) {
        ackStartNanos =
                sendAck(sender, dataEndNanos, mac.random(slots) * mac.phy().slotNanos());
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        if (busy && atNanos < ackStartNanos) {
            mac.cancelReply();
            ackStartNanos = 0;
        }
        super.onCarrier(busy, atNanos);
    }
}
