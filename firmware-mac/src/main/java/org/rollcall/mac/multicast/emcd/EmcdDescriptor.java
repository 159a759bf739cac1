package org.rollcall.mac.multicast.emcd;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code emcd} to hosts. */
public final class EmcdDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "emcd";
    }

    @Override
    public String summary() {
        return "A vanguard of random length, a look at the channel, and then the data";
    }

    @Override
    public String source() {
        return "Nilsson et al. (2002), by Shankar (2006), 3.2";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter(
                "lengths", "lengths", 8, 1, 16, "How many lengths a vanguard is drawn from, a slot apart"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Emcd(values[0]);
    }
}
