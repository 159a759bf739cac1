package org.rollcall.mac.multicast.gcrba;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code gcr-ba} to hosts. */
public final class GcrBaDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "gcr-ba";
    }

    @Override
    public String summary() {
        return "A burst, a block-ack poll of each member, and repeats of the gaps";
    }

    @Override
    public String source() {
        return "IEEE 802.11aa";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter(
                        "window",
                        "messages",
                        CompressedBlockAck.LONG_BITS,
                        1,
                        CompressedBlockAck.LONG_BITS,
                        "The most messages between polls; mac.block-ack-window and mac.queue bound them too"),
                Parameter.flag("rts", false, "Whether RTS and CTS with one member go before each burst of data"),
                Parameter.flag(
                        "triggers", true, "Whether many members answer one trigger at once, where the radio can"));
    }

    @Override
    public Protocol create(int[] values) {
        return new GcrBa(values[0], values[1] != 0, values[2] != 0);
    }
}
