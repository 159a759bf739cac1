package org.rollcall.mac.multicast.rbrp;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code rbrp} to hosts. */
public final class RbrpDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "rbrp";
    }

    @Override
    public String summary() {
        return "Time in slots; a sender reserves one, and neighbours object to rival requests";
    }

    @Override
    public String source() {
        return "Marina et al. (2001), by Shankar (2006), 3.2";
    }

    @Override
    public boolean isReconstruction() {
        return true;
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Capability> needs() {
        return List.of(Capability.COMMON_CLOCK);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("slots", "slots", 4, 1, 64, "The data slots in a cycle"),
                new Parameter("mini-slots", "slots", 4, 1, 16, "The chances to ask for each data slot"),
                new Parameter(
                        "slot-size",
                        "bytes",
                        Frame.MAX_MSDU_BYTES,
                        1,
                        Frame.MAX_MSDU_BYTES,
                        "The longest message that a data slot holds; a longer one fails"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Rbrp(values[0], values[1], values[2]);
    }
}
