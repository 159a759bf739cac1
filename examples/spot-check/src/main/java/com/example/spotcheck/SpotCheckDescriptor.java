package com.example.spotcheck;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Tells Rollcall the protocol's name, parameters and counters. No station runs this class. */
public final class SpotCheckDescriptor implements ProtocolDescriptor {
    @Override
    public String id() {
        return "spot-check";
    }

    @Override
    public String summary() {
        return "The data, then a few members are asked whether they have it";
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
        return List.of(new Parameter("checks", "members", 2, 1, 100, "How many members must confirm a message"));
    }

    @Override
    public List<String> counters() {
        return List.of("unanswered_checks");
    }

    @Override
    public Protocol create(int[] values) {
        return new SpotCheck(values[0]);
    }
}
