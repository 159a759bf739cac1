package org.rollcall.mac.multicast.bmw;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.window.Scoreboard;

/** Describes {@code bmw} to hosts. */
public final class BmwDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "bmw";
    }

    @Override
    public String summary() {
        return "Members in turn, each asking for what it lacks; the others overhear";
    }

    @Override
    public String source() {
        return "Sun et al. (2002) and Song et al., sections 2.2";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.choice(
                        "mode",
                        "Whether each turn brings a new message, or every member is served before the next",
                        "pipelined",
                        "per-message"),
                new Parameter(
                        "buffer",
                        "messages",
                        Scoreboard.SPAN,
                        1,
                        Scoreboard.SPAN,
                        "The most unfinished messages when pipelined; mac.queue bounds them too"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Bmw(values[0] == 0 ? values[1] : 1);
    }
}
