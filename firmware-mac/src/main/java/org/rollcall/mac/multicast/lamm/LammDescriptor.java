package org.rollcall.mac.multicast.lamm;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.batch.BatchDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code lamm} to hosts. */
public final class LammDescriptor extends BatchDescriptor {
    @Override
    public String id() {
        return "lamm";
    }

    @Override
    public String summary() {
        return "As bmmm, with only the members whose ranges cover the others'; it needs positions";
    }

    @Override
    public String source() {
        return "Sun, Huang, Arora and Lai (2002), section 5";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                batch(),
                Parameter.choice(
                        "test", "How a member is found to be covered by those that acknowledged", "exact", "paper"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Lamm(values[0], values[1] != 0);
    }
}
