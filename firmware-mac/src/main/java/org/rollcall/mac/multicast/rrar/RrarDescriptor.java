package org.rollcall.mac.multicast.rrar;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.window.Scoreboard;

/** Describes {@code rrar} to hosts. */
public final class RrarDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "rrar";
    }

    @Override
    public String summary() {
        return "The data, then one member in turn says what it lacks; no RTS";
    }

    @Override
    public String source() {
        return "Xie et al. (2005), by Shankar (2006), 3.3.1";
    }

    @Override
    public boolean isReconstruction() {
        return true;
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter(
                "buffer",
                "messages",
                Scoreboard.SPAN,
                1,
                Scoreboard.SPAN,
                "The most unfinished messages; mac.queue bounds them too"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Rrar(values[0]);
    }
}
