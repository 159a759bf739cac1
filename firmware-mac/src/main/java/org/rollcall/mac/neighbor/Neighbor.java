package org.rollcall.mac.neighbor;

import org.rollcall.mac.frame.Address;

/** What this station knows of another: one in range, or one that it was asked to send to. */
public final class Neighbor {
    long address = Address.NONE;
    boolean inRange;
    int xCentimetres;
    int yCentimetres;
    int roundTripNanos;

    /** By the slot of a destination in {@link Neighbors}. */
    final boolean[] memberOf;

    // The rest belongs to SequenceNumbers.
    int unicastCount;
    boolean resetDue;

    /** By slot: the count of the oldest message whose number this neighbour's duplicate filter may hold. */
    final int[] oldestHeld;

    Neighbor(int slots) {
        memberOf = new boolean[slots];
        oldestHeld = new int[slots];
    }

    public long address() {
        return address;
    }

    public int roundTripNanos() {
        return roundTripNanos;
    }

    /** Whether it is in range, and belongs to the group in this slot. */
    public boolean receives(int slot) {
        return inRange && (slot == Neighbors.BROADCAST_SLOT || memberOf[slot]);
    }
}
