package org.rollcall.mac.multicast.rtsonly;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code rts-only} to hosts. */
public final class RtsOnlyDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "rts-only";
    }

    @Override
    public String summary() {
        return "An RTS to the group, and then the data at once";
    }

    @Override
    public String source() {
        return "Sun, Huang, Arora and Lai (2002), section 1";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public Protocol create(int[] values) {
        return new RtsOnly();
    }
}
