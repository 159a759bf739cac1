package org.rollcall.mac.family.pulse;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.host.Claim;

/** Describes a protocol of this family. */
public abstract class PulseDescriptor implements BssDescriptor {
    @Override
    public final String source() {
        return "Shigeyasu et al., section 3.1";
    }

    @Override
    public final Claim claim() {
        return Claim.PRESUMED;
    }

    @Override
    public final List<Capability> needs() {
        return List.of(Capability.PULSES);
    }
}
