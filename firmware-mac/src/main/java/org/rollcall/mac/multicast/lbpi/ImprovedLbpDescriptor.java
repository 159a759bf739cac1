package org.rollcall.mac.multicast.lbpi;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.feedback.FeedbackDescriptor;
import org.rollcall.mac.family.feedback.Scheme;

/** Describes {@code lbp-i} to hosts. */
public final class ImprovedLbpDescriptor extends FeedbackDescriptor {
    public ImprovedLbpDescriptor() {
        super(Scheme.NAMED_LEADER);
    }

    @Override
    public String id() {
        return "lbp-i";
    }

    @Override
    public String summary() {
        return "As lbp, sensing at twice the range, with the leader named in each RTS";
    }

    @Override
    public String source() {
        return "Shankar (2006), 5.1";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(nctsOnDamage(), patience());
    }

    @Override
    public List<Capability> needs() {
        return List.of(Capability.CCA_CONTROL);
    }
}
