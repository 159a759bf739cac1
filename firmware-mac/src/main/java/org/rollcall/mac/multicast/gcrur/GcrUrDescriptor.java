package org.rollcall.mac.multicast.gcrur;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code gcr-ur} to hosts. */
public final class GcrUrDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "gcr-ur";
    }

    @Override
    public String summary() {
        return "Blind repeats under the concealment address";
    }

    @Override
    public String source() {
        return "IEEE 802.11aa";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("copies", "frames", 0, 0, 255, "How often each message is sent; 0 for its retry limit"),
                Parameter.flag("rts", false, "Whether RTS and CTS with one member go before each burst"));
    }

    @Override
    public Protocol create(int[] values) {
        return new GcrUr(values[0], values[1] != 0);
    }
}
