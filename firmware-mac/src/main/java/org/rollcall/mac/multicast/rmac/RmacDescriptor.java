package org.rollcall.mac.multicast.rmac;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code rmac} to hosts. */
public final class RmacDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "rmac";
    }

    @Override
    public String summary() {
        return "A listing RTS, a busy tone, and ACK tones in order";
    }

    @Override
    public String source() {
        return "Si and Li (2004), by Shankar (2006), 3.3.1";
    }

    @Override
    public Claim claim() {
        return Claim.PRESUMED;
    }

    @Override
    public List<Capability> needs() {
        return List.of(Capability.TONES);
    }

    @Override
    public Protocol create(int[] values) {
        return new Rmac();
    }
}
