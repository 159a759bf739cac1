package org.rollcall.mac.multicast.npbp;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.negative.NegativeFeedback;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code npbp} to hosts. */
public final class NpbpDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "npbp";
    }

    @Override
    public String summary() {
        return "Each member that lacks the data sends a NAK by chance";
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
        return List.of(
                new Parameter("chance", "percent", 50, 1, 100, "That a member which lacks the data sends a NAK"));
    }

    @Override
    public Protocol create(int[] values) {
        return NegativeFeedback.byChance(values[0]);
    }
}
