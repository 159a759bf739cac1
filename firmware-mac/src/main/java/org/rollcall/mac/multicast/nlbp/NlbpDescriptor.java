package org.rollcall.mac.multicast.nlbp;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.family.negative.NegativeFeedback;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code nlbp} to hosts. */
public final class NlbpDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "nlbp";
    }

    @Override
    public String summary() {
        return "Only the leader sends a NAK";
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
    public Protocol create(int[] values) {
        return NegativeFeedback.byLeader();
    }
}
