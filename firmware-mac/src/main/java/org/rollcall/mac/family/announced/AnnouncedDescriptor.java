package org.rollcall.mac.family.announced;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;

/** Describes one of Shankar's protocols. Its parameters begin with those of {@link RtsOptions}. */
public abstract class AnnouncedDescriptor implements BssDescriptor {
    @Override
    public Claim claim() {
        return Claim.PRESUMED;
    }

    @Override
    public final List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>(List.of(
                Parameter.flag(
                        "sequence-in-rts",
                        true,
                        "The RTS has the sequence number, so members that have the message stay out"),
                Parameter.flag("data-without-rts", true, "A member takes good data even if it missed the RTS")));
        parameters.addAll(ownParameters());
        return List.copyOf(parameters);
    }

    protected abstract List<Parameter> ownParameters();
}
