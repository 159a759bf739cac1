package org.rollcall.mac.multicast.nakpoll;

import org.rollcall.mac.family.inquiry.Inquiry;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

/** The inquiry names the message, so a member that heard nothing of the data can still object. */
final class NakPollMember implements Member {
    private final Mac mac;
    private final Frame nak = new Frame(CodedControl.BYTES);

    NakPollMember(Mac mac) {
        this.mac = mac;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (!Inquiry.asks(frame, mac)) {
            return false;
        }
        long sender = CodedControl.transmitter(frame);
        if (mac.canReply() && !mac.hasMessage(sender, Inquiry.group(frame), Inquiry.last(frame))) {
            mac.reply(
                    CodedControl.write(nak, CodePoints.CONTROL_NAK, sender, 0),
                    mac.controlRate(),
                    reception.endNanos() + mac.phy().sifsNanos());
        }
        return true;
    }
}
