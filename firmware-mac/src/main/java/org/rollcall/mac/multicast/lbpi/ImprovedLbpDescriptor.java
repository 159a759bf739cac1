package org.rollcall.mac.multicast.lbpi;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.family.leader.LeaderDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code lbp-i} to hosts. */
public final class ImprovedLbpDescriptor extends LeaderDescriptor {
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
    public List<Capability> needs() {
        return List.of(Capability.CCA_CONTROL);
    }

    @Override
    public Protocol create(int[] values) {
        return new ImprovedLbp(values);
    }
}
