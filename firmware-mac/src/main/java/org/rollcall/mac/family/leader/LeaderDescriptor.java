package org.rollcall.mac.family.leader;

import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.feedback.FeedbackDescriptor;

/** Describes a protocol of this family. */
public abstract class LeaderDescriptor extends FeedbackDescriptor {
    @Override
    protected final List<Parameter> ownParameters() {
        return List.of(
                nctsOnDamage(),
                new Parameter(
                        "patience",
                        "RTSs",
                        4,
                        1,
                        255,
                        "How many RTSs in a row may go unanswered before the leader is replaced"));
    }
}
