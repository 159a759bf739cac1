package org.rollcall.mac.family.feedback;

import org.rollcall.hal.CcaMode;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** One station's instance of a protocol of this family. */
final class Feedback implements Protocol {
    final Scheme scheme;
    final RtsOptions options;
    final boolean nctsOnDamage;
    /** The scheme's own parameter: a leader's patience, the slots of the delay, or the chance in percent. */
    final int setting;

    Feedback(Scheme scheme, int[] values) {
        this.scheme = scheme;
        options = new RtsOptions(values);
        nctsOnDamage = values[2] != 0;
        setting = scheme == Scheme.SILENCE ? 0 : values[3];
    }

    @Override
    public Sender sender(Mac mac) {
        if (scheme == Scheme.NAMED_LEADER) {
            int doubled = mac.radio().receiveThresholdCentiDbm() - mac.doubleRangeLossCentiDb();
            int threshold = Math.min(doubled, mac.radio().senseThresholdCentiDbm());
            mac.radio().setCca(CcaMode.ENERGY, threshold, threshold);
        }
        return new FeedbackSender(mac, this);
    }

    @Override
    public Member member(Mac mac) {
        return new FeedbackMember(mac, this);
    }
}
