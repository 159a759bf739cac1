package org.rollcall.mac.family.feedback;

import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.announced.AnnouncedDescriptor;

/** Describes a protocol of this family. Its own parameters begin with {@link #nctsOnDamage}. */
public abstract class FeedbackDescriptor extends AnnouncedDescriptor {
    protected static Parameter nctsOnDamage() {
        return Parameter.flag(
                "ncts-on-damage", true, "A damaged frame that lasts as long as the protocol's RTS draws an NCTS");
    }
}
