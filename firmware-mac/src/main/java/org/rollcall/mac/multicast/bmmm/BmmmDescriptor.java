package org.rollcall.mac.multicast.bmmm;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.batch.BatchDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code bmmm} to hosts. */
public final class BmmmDescriptor extends BatchDescriptor {
    @Override
    public String id() {
        return "bmmm";
    }

    @Override
    public String summary() {
        return "One contention: RTS/CTS with each member, the data, RAK/ACK with each";
    }

    @Override
    public String source() {
        return "Sun, Huang, Arora and Lai (2002), section 4";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(batch());
    }

    @Override
    public Protocol create(int[] values) {
        return new Bmmm(values[0]);
    }
}
