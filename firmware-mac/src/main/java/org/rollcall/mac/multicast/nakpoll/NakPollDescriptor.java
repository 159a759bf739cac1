package org.rollcall.mac.multicast.nakpoll;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code nak-poll} to hosts. */
public final class NakPollDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "nak-poll";
    }

    @Override
    public String summary() {
        return "The data, then each member is polled in turn for a NAK";
    }

    @Override
    public String source() {
        return "Shankar (2006), 4.2.2; Choi (2009), section 1";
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
        return new NakPoll();
    }
}
