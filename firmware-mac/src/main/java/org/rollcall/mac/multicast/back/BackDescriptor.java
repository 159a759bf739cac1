package org.rollcall.mac.multicast.back;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.family.pulse.PulseDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code back} to hosts. */
public final class BackDescriptor extends PulseDescriptor {
    @Override
    public String id() {
        return "back";
    }

    @Override
    public String summary() {
        return "Each member pulses in a random mini-slot, and the sender counts the slots";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("slots", "slots", 32, 1, MiniSlots.MOST, "How many mini-slots a member draws from"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Back(values[0]);
    }
}
