package org.rollcall.mac.neighbor;

import org.rollcall.mac.frame.Address;

/** What this station knows of another: one in range, or one that it was asked to send to. */
public final class Neighbor {
    private final int index;
    long address = Address.NONE;
    boolean inRange;
    boolean located;
    int xCentimetres;
    int yCentimetres;
    int roundTripNanos;

    /** By the slot of a destination in {@link Neighbors}. */
    final boolean[] memberOf;

    /** An access point keeps the entry and its groups for a station that is joining, or that its configuration names. */
    public boolean isKept;

    // For Discovery.
    boolean heard;
    long heardNanos;
    long hearsUsNanos;
    long omittedUsNanos = Long.MIN_VALUE;

    // Its newest beacon: when it came, and its timestamp.
    long beaconNanos;
    long beaconStampMicros;

    // The rest belongs to SequenceNumbers.
    int unicastCount;
    boolean resetDue;

    /** By slot: the count of the oldest message whose number this neighbour's duplicate filter may hold. */
    final int[] oldestHeld;

    Neighbor(int index, int slots) {
        this.index = index;
        memberOf = new boolean[slots];
        oldestHeld = new int[slots];
    }

    /** Its place in the table, which may later be another station's. */
    public int index() {
        return index;
    }

    public long address() {
        return address;
    }

    public int roundTripNanos() {
        return roundTripNanos;
    }

    /** It has answered, so it is alive and hears this station. */
    public void onAnswer(long nowNanos) {
        heardNanos = nowNanos;
        hearsUsNanos = nowNanos;
    }

    /** Whether it is in range, and belongs to the group in this slot. */
    public boolean receives(int slot) {
        return inRange && (slot == Neighbors.BROADCAST_SLOT || memberOf[slot]);
    }

    void clear() {
        address = Address.NONE;
        located = false;
        unicastCount = 0;
        for (int slot = 0; slot < memberOf.length; slot++) {
            memberOf[slot] = false;
            oldestHeld[slot] = 0;
        }
    }
}
