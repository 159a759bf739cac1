package org.rollcall.mac.multicast.beam;

import org.rollcall.mac.family.pulse.PulseDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code beam} to hosts. */
public final class BeamDescriptor extends PulseDescriptor {
    @Override
    public String id() {
        return "beam";
    }

    @Override
    public String summary() {
        return "As back, with a mini-slot of its own for each member";
    }

    @Override
    public Protocol create(int[] values) {
        return new Beam();
    }
}
