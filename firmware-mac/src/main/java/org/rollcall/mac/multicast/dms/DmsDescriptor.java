package org.rollcall.mac.multicast.dms;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code dms} to hosts. */
public final class DmsDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "dms";
    }

    @Override
    public String summary() {
        return "A unicast copy for each member";
    }

    @Override
    public String source() {
        return "IEEE 802.11v";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.flag("rts", false, "Whether RTS and CTS go before each copy"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Dms(values[0] != 0);
    }
}
