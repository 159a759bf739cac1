package org.rollcall.mac.family.feedback;

import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.announced.AnnouncedDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes a protocol of this family. */
public abstract class FeedbackDescriptor extends AnnouncedDescriptor {
    public static Parameter nctsOnDamage() {
        return Parameter.flag(
                "ncts-on-damage", true, "A damaged frame that lasts as long as the protocol's RTS draws an NCTS");
    }

    public static Parameter patience() {
        return new Parameter(
                "patience",
                "RTSs",
                4,
                1,
                255,
                "How many RTSs in a row may go unanswered before the leader is replaced");
    }

    private final Scheme scheme;

    protected FeedbackDescriptor(Scheme scheme) {
        this.scheme = scheme;
    }

    @Override
    public final Protocol create(int[] values) {
        return new Feedback(scheme, values);
    }
}
