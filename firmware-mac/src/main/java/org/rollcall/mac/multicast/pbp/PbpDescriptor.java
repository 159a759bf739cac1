package org.rollcall.mac.multicast.pbp;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.feedback.FeedbackDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code pbp} to hosts. */
public final class PbpDescriptor extends FeedbackDescriptor {
    @Override
    public String id() {
        return "pbp";
    }

    @Override
    public String summary() {
        return "Each member acknowledges by chance; others jam with a NAK";
    }

    @Override
    public String source() {
        return "Shankar (2006), 3.3.2";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(
                nctsOnDamage(),
                new Parameter(
                        "chance",
                        "percent",
                        0,
                        0,
                        100,
                        "That a member acknowledges; 0 takes one in as many members as it knows"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Pbp(values);
    }
}
