package org.rollcall.mac.multicast.lbp;

import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Sender;

final class Lbp extends FeedbackProtocol {
    private final int patience;

    Lbp(int[] values) {
        super(values);
        patience = values[OWN_PARAMETER];
    }

    @Override
    public Sender sender(Mac mac) {
        return new LbpSender(mac, options, patience);
    }

    @Override
    public Member member(Mac mac) {
        return new LbpMember(mac, this);
    }
}
