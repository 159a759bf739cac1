package org.rollcall.mac.neighbor;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.support.Platform;

/** What a station that learns its neighbours knows to be missing from its lists of members. */
public final class Gaps {
    private final Neighbors neighbors;
    private final long timeoutNanos;

    /** Long enough for a beacon from every station that was running, and for two from those that started with this one. */
    private final long learningNanos;

    // By slot: until when its members are still being learnt, and until when one counts as crowded out.
    private final long[] learntNanos;
    private final long[] crowdedUntilNanos;

    private long groupsCrowdedUntilNanos;

    Gaps(Platform platform, Neighbors neighbors) {
        this.neighbors = neighbors;
        timeoutNanos = platform.config.neighborTimeoutNanos;
        learningNanos =
                platform.config.beaconIntervalNanos + platform.config.beaconIntervalNanos / Beacons.JITTER_SHARE;
        learntNanos = new long[neighbors.slotCount()];
        crowdedUntilNanos = new long[learntNanos.length];
        for (int slot = 0; slot < learntNanos.length; slot++) {
            learntNanos[slot] = platform.clock.nowNanos() + learningNanos;
        }
    }

    /** When every member of a slot's group will have had the time to make itself known. */
    public long learntNanos(int slot, long nowNanos) {
        if (neighbors.takeReused(slot) && nowNanos < groupsCrowdedUntilNanos) {
            learntNanos[slot] = nowNanos + learningNanos;
        }
        return learntNanos[slot];
    }

    /** Whether a member has been heard lately that the table has no room for. */
    public boolean hasCrowdedOut(int slot, long nowNanos) {
        int all = neighbors.findGroup(Address.ALL_GROUPS);
        return nowNanos < crowdedUntilNanos[slot] || (all != Neighbors.NO_SLOT && nowNanos < crowdedUntilNanos[all]);
    }

    void onMemberCrowdedOut(int slot, long nowNanos) {
        crowdedUntilNanos[slot] = nowNanos + timeoutNanos;
    }

    void onGroupCrowdedOut(long nowNanos) {
        groupsCrowdedUntilNanos = nowNanos + timeoutNanos;
    }
}
