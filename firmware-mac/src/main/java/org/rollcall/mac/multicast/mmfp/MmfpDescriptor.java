package org.rollcall.mac.multicast.mmfp;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.announced.AnnouncedDescriptor;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code mmfp} to hosts. */
public final class MmfpDescriptor extends AnnouncedDescriptor {
    @Override
    public String id() {
        return "mmfp";
    }

    @Override
    public String summary() {
        return "CTS and ACK from all at once, on a subchannel each, in batches";
    }

    @Override
    public String source() {
        return "Shankar (2006), 5.3";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(new Parameter(
                "quorum",
                "members",
                0,
                0,
                100_000,
                "The CTSs that let the data go, and the ACKs that end the message; 0 takes one CTS and every ACK"));
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Capability> needs() {
        return List.of(Capability.SUBCHANNELS);
    }

    @Override
    public Protocol create(int[] values) {
        return new Mmfp(new RtsOptions(values), values[2]);
    }
}
