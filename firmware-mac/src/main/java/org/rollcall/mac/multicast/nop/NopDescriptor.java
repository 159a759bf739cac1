package org.rollcall.mac.multicast.nop;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.feedback.FeedbackDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code nop} to hosts. */
public final class NopDescriptor extends FeedbackDescriptor {
    @Override
    public String id() {
        return "nop";
    }

    @Override
    public String summary() {
        return "NAKs only, all at once; anything heard counts as one";
    }

    @Override
    public String source() {
        return "Shankar (2006), 4.2.2";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(nctsOnDamage());
    }

    @Override
    public Protocol create(int[] values) {
        return new Nop(values);
    }
}
