package org.rollcall.mac.multicast.riskrts;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code risk-rts} to hosts. */
public final class RiskRtsDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "risk-rts";
    }

    @Override
    public String summary() {
        return "One RTS/CTS, with the neighbour that silences the riskiest hidden stations";
    }

    @Override
    public String source() {
        return "Shigeyasu et al., section 4";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter(
                        "memory",
                        "seconds",
                        10,
                        1,
                        3600,
                        "An overheard link is kept for at least this long, and at most twice"),
                new Parameter("stations", "stations", 64, 2, 1024, "The room in the two lists together"));
    }

    @Override
    public Protocol create(int[] values) {
        return new RiskRts(1_000_000_000L * values[0], values[1]);
    }
}
