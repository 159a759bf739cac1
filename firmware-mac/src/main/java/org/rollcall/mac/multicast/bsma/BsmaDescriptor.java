package org.rollcall.mac.multicast.bsma;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code bsma} to hosts. */
public final class BsmaDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "bsma";
    }

    @Override
    public String summary() {
        return "As tang-gerla, with a NAK from each member that sent a CTS and got no data";
    }

    @Override
    public String source() {
        return "Sun, Huang, Arora and Lai (2002), section 2.2";
    }

    @Override
    public Claim claim() {
        return Claim.PRESUMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.flag("energy", false, "CTS or NAK frames that collide count as one"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Bsma(values[0] != 0);
    }
}
