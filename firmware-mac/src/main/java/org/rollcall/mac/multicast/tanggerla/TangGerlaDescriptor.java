package org.rollcall.mac.multicast.tanggerla;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code tang-gerla} to hosts. */
public final class TangGerlaDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "tang-gerla";
    }

    @Override
    public String summary() {
        return "An RTS to the group, which all answer at once; the data if a CTS is decoded";
    }

    @Override
    public String source() {
        return "Sun, Huang, Arora and Lai (2002), section 2.2";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.flag("energy", false, "CTS frames that collide count as a CTS"));
    }

    @Override
    public Protocol create(int[] values) {
        return new TangGerla(values[0] != 0);
    }
}
