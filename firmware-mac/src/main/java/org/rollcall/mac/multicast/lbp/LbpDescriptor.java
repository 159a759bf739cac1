package org.rollcall.mac.multicast.lbp;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.feedback.FeedbackDescriptor;
import org.rollcall.mac.family.feedback.Scheme;

/** Describes {@code lbp} to hosts. */
public final class LbpDescriptor extends FeedbackDescriptor {
    public LbpDescriptor() {
        super(Scheme.APPOINTED_LEADER);
    }

    @Override
    public String id() {
        return "lbp";
    }

    @Override
    public String summary() {
        return "An elected leader answers; others jam its answer with NCTS or NAK";
    }

    @Override
    public String source() {
        return "Shankar (2006), 3.3.2 and 5.1";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(nctsOnDamage(), patience());
    }
}
