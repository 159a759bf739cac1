package org.rollcall.mac.multicast.dbp;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.feedback.FeedbackDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code dbp} to hosts. */
public final class DbpDescriptor extends FeedbackDescriptor {
    @Override
    public String id() {
        return "dbp";
    }

    @Override
    public String summary() {
        return "The member with the shortest random delay acknowledges; others jam with a NAK";
    }

    @Override
    public String source() {
        return "Shankar (2006), 3.3.2";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(
                nctsOnDamage(), new Parameter("slots", "slots", 32, 1, 200, "How many delays a member draws from"));
    }

    @Override
    public Protocol create(int[] values) {
        return new Dbp(values);
    }
}
