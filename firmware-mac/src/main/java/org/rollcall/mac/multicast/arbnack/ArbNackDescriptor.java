package org.rollcall.mac.multicast.arbnack;

import org.rollcall.mac.family.pulse.PulseDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code arb-nack} to hosts. */
public final class ArbNackDescriptor extends PulseDescriptor {
    @Override
    public String id() {
        return "arb-nack";
    }

    @Override
    public String summary() {
        return "Members that got the data pulse; those that hear that and lack it pulse a NACK";
    }

    @Override
    public Protocol create(int[] values) {
        return new ArbNack();
    }
}
