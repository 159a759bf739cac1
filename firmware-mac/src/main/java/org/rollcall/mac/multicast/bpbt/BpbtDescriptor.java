package org.rollcall.mac.multicast.bpbt;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code bpbt} to hosts. */
public final class BpbtDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "bpbt";
    }

    @Override
    public String summary() {
        return "A listing RTS, busy tones, and CTS and ACK frames in order";
    }

    @Override
    public String source() {
        return "Chiu et al. (2004), by Shankar (2006), 3.3.1";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Capability> needs() {
        return List.of(Capability.TONES);
    }

    @Override
    public Protocol create(int[] values) {
        return new Bpbt();
    }
}
