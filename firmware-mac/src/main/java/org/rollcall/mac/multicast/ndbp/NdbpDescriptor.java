package org.rollcall.mac.multicast.ndbp;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.negative.NegativeFeedback;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code ndbp} to hosts. */
public final class NdbpDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "ndbp";
    }

    @Override
    public String summary() {
        return "Of the members that lack the data, the one with the shortest random delay sends a NAK";
    }

    @Override
    public String source() {
        return "Shankar (2006), 4.2.4";
    }

    @Override
    public boolean isReconstruction() {
        return true;
    }

    @Override
    public Claim claim() {
        return Claim.PRESUMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("slots", "slots", 32, 1, 200, "How many delays a member draws from"));
    }

    @Override
    public Protocol create(int[] values) {
        return NegativeFeedback.byDelay(values[0]);
    }
}
