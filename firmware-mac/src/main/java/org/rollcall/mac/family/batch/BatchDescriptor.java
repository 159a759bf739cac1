package org.rollcall.mac.family.batch;

import org.rollcall.mac.catalog.BssDescriptor;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.host.Claim;

/** Describes a protocol of this family. */
public abstract class BatchDescriptor implements BssDescriptor {
    protected static Parameter batch() {
        return new Parameter(
                "batch",
                "members",
                0,
                0,
                10_000,
                "The most members served in one channel access; 0 takes as many as Duration can cover");
    }

    @Override
    public final Claim claim() {
        return Claim.CONFIRMED;
    }
}
