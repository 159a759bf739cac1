package org.rollcall.mac.family.batch;

import org.rollcall.mac.protocol.Message;

/** Chooses the members that a round polls. By itself it takes every open one, as BMMM does. */
public class Selection {
    /** A round is to begin. */
    protected void begin(Message message) {}

    /** Does a bounded part of the choosing, and returns whether that is done. */
    protected boolean step(Message message) {
        return true;
    }

    protected boolean includes(Message message, int member) {
        return message.isOpen(member);
    }

    /** A member has acknowledged the data frame that was sent last. */
    protected void onAck(int member) {}

    /** Every member that was to be asked about that frame has been. */
    protected void onBatchEnd(Message message) {}
}
