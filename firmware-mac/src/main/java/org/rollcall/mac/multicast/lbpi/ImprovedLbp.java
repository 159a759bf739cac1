package org.rollcall.mac.multicast.lbpi;

import org.rollcall.hal.CcaMode;
import org.rollcall.mac.family.feedback.FeedbackProtocol;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Sender;

final class ImprovedLbp extends FeedbackProtocol {
    private final int patience;

    ImprovedLbp(int[] values) {
        super(values);
        patience = values[OWN_PARAMETER];
    }

    @Override
    public Sender sender(Mac mac) {
        senseAtTwiceTheRange(mac);
        return new ImprovedLbpSender(mac, options, patience);
    }

    @Override
    public Member member(Mac mac) {
        return new ImprovedLbpMember(mac, this);
    }

    /** No station that could disturb a member is then hidden from the sender. */
    private static void senseAtTwiceTheRange(Mac mac) {
        int doubled = mac.radio().receiveThresholdCentiDbm() - mac.doubleRangeLossCentiDb();
        int threshold = Math.min(doubled, mac.radio().senseThresholdCentiDbm());
        mac.radio().setCca(CcaMode.ENERGY, threshold, threshold);
    }
}
