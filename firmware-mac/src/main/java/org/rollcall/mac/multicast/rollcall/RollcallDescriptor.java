package org.rollcall.mac.multicast.rollcall;

import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.window.Bitmap;

/** Describes {@code rollcall} to hosts. */
public final class RollcallDescriptor implements BssDescriptor {
    @Override
    public String id() {
        return "rollcall";
    }

    @Override
    public String summary() {
        return "Coded repair, and one roll call for many messages";
    }

    @Override
    public String source() {
        return "Rollcall's own";
    }

    @Override
    public Claim claim() {
        return Claim.CONFIRMED;
    }

    @Override
    public boolean needsTiming() {
        return false;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter(
                        "window",
                        "messages",
                        Rollcall.DEFAULT_WINDOW,
                        1,
                        Bitmap.SIZE,
                        "The most messages that one repair covers. A sender fits its windows to what its members say"),
                new Parameter(
                        "decoders",
                        "windows",
                        Rollcall.DEFAULT_DECODERS,
                        0,
                        256,
                        "How many windows of buffers a member has for decoding, which all senders share"),
                new Parameter(
                        "weakest",
                        "%",
                        Rollcall.DEFAULT_WEAKEST_PERCENT,
                        0,
                        99,
                        "The loss above which a member is set aside, and gets no repairs of its own"),
                Parameter.flag(
                        "guards", true, "Whether members send a CTS before a burst where there is other traffic"),
                Parameter.flag("in-order", false, "Whether a member hands a sender's messages up in order"),
                Parameter.flag("triggers", true, "Whether members answer at once on 802.11ax, where that is quicker"));
    }

    @Override
    public List<String> counters() {
        return List.of("left_behind");
    }

    @Override
    public Protocol create(int[] values) {
        return new Rollcall(values[0], values[1], values[2], values[3] != 0, values[4] != 0, values[5] != 0);
    }
}
