package com.example.gapfill;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Tells Rollcall the protocol's name and parameters. No station runs this class. */
public final class GapFillDescriptor implements ProtocolDescriptor {
    @Override
    public String id() {
        return "gap-fill";
    }

    @Override
    public String summary() {
        return "A window of data, a bitmap from each member, and repeats of the gaps";
    }

    @Override
    public String source() {
        return "Rollcall's guide";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("window", "messages", Polls.SPAN, 1, Polls.SPAN, "The most messages between polls"));
    }

    @Override
    public Protocol create(int[] values) {
        return new GapFill(values[0]);
    }
}
