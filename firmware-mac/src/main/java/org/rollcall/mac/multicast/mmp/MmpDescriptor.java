package org.rollcall.mac.multicast.mmp;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code mmp} to hosts. */
public final class MmpDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "mmp";
    }

    @Override
    public String summary() {
        return "Data with an order for the ACKs; a listing RTS and CTSs only for repeats";
    }

    @Override
    public String source() {
        return "Gossain et al. (2004), by Shankar (2006), 3.3.1";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public Protocol create(int[] values) {
        return new Mmp();
    }
}
