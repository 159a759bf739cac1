package org.rollcall.mac.multicast.rrar;

import org.rollcall.mac.family.inquiry.Inquiry;
import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.roundrobin.RoundRobinMember;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;

/** Answers an inquiry with a receipt for the messages before its first gap. */
final class RrarMember extends RoundRobinMember {
    private final Frame receipt = new Frame(Receipt.BYTES);

    RrarMember(Mac mac) {
        super(mac);
    }

    @Override
    protected boolean onQuestion(Frame frame, long endNanos) {
        if (!Inquiry.asks(frame, mac)) {
            return false;
        }
        if (mac.canReply()) {
            long sender = CodedControl.transmitter(frame);
            int wanted = firstLacking(sender, Inquiry.group(frame), Inquiry.first(frame), Inquiry.last(frame));
            mac.reply(
                    Receipt.write(receipt, sender, mac.address(), 0, Frame.distance(1, wanted)),
                    mac.controlRate(),
                    endNanos + mac.phy().sifsNanos());
        }
        return true;
    }
}
