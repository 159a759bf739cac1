package org.rollcall.mac.multicast.plain;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code plain} to hosts. */
public final class PlainDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "plain";
    }

    @Override
    public String summary() {
        return "Once, with no feedback";
    }

    @Override
    public String source() {
        return "IEEE 802.11";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public boolean needsTiming() {
        return false;
    }

    @Override
    public Protocol create(int[] values) {
        return new Plain();
    }
}
