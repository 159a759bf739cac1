package org.rollcall.mac.multicast.lbp;

import org.rollcall.mac.family.leader.LeaderDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code lbp} to hosts. */
public final class LbpDescriptor extends LeaderDescriptor {
    @Override
    public String id() {
        return "lbp";
    }

    @Override
    public String summary() {
        return "An elected leader answers; others jam its answer with NCTS or NAK";
    }

    @Override
    public String source() {
        return "Shankar (2006), 3.3.2 and 5.1";
    }

    @Override
    public Protocol create(int[] values) {
        return new Lbp(values);
    }
}
