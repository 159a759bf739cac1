package org.rollcall.mac.multicast.lprmp;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code lprmp} to hosts. */
public final class LprmpDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "lprmp";
    }

    @Override
    public String summary() {
        return "Each sender waits for a slot of its own, and then sends an RTS and the data";
    }

    @Override
    public String source() {
        return "Ding et al. (2004), by Shankar (2006), 3.2";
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
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("ring", "senders", 16, 1, 64, "The most senders that a ring holds, this one included"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Lprmp(values[0]);
    }
}
