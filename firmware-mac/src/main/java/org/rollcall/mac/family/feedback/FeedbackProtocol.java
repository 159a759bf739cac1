package org.rollcall.mac.family.feedback;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.protocol.Protocol;

/** One station's instance of a protocol of this family, with the parameters that they all have. */
public abstract class FeedbackProtocol implements Protocol {
    /** The place of a protocol's first parameter of its own. */
    protected static final int OWN_PARAMETER = 3;

    public final RtsOptions options;
    final boolean nctsOnDamage;

    protected FeedbackProtocol(int[] values) {
        options = new RtsOptions(values);
        nctsOnDamage = values[2] != 0;
    }
}
