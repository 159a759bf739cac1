package org.rollcall.mac.multicast.robust;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code robust} to hosts. */
public final class RobustDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "robust";
    }

    @Override
    public String summary() {
        return "One RTS/CTS with one member, and then the data";
    }

    @Override
    public String source() {
        return "Tourrilhes (1998), by Shankar (2006), 3.2";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public Protocol create(int[] values) {
        return new Robust();
    }
}
