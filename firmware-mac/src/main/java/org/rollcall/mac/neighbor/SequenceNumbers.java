package org.rollcall.mac.neighbor;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;

/**
 * Counts the messages to each destination, and knows when a receiver's duplicate filter may already hold the next
 * sequence number: after this station restarted, or once the numbers have gone right round since the receiver last
 * answered. Such a receiver would acknowledge a retry as a duplicate, and never hand it up.
 *
 * <p>A message's sequence number is its count modulo 4,096.
 */
public final class SequenceNumbers {
    private final Neighbors neighbors;
    private final int[] groupCounts;
    private int actionCount;

    public SequenceNumbers(Neighbors neighbors) {
        this.neighbors = neighbors;
        groupCounts = new int[neighbors.slotCount()];
    }

    /** The count of the next message to a slot. The neighbour matters for unicast only. */
    int peek(int slot, Neighbor neighbor) {
        return slot == Neighbors.UNICAST_SLOT ? neighbor.unicastCount : groupCounts[slot];
    }

    public int takeForGroup(int slot) {
        return groupCounts[slot]++;
    }

    public int takeForUnicast(Neighbor neighbor) {
        return neighbor.unicastCount++;
    }

    /**
     * A standard receiver has one duplicate filter for a sender's data and management frames, so they share a count.
     * Groups and stations with no entry share another, which leaves out 0: an entry's count would begin there.
     */
    public int takeForAction(@Nullable Neighbor receiver) {
        if (receiver != null) {
            return takeForUnicast(receiver);
        }
        actionCount = actionCount % (Frame.SEQUENCE_NUMBERS - 1) + 1;
        return actionCount;
    }

    /** Whether the next message to a slot could be mistaken by this neighbour for an earlier one. It takes the {@code span} numbers before its newest as old. */
    public boolean needsReset(int slot, Neighbor neighbor, int span) {
        int ahead = peek(slot, neighbor) - neighbor.oldestHeld[slot];
        return neighbor.resetDue || ahead < 0 || ahead >= Frame.SEQUENCE_NUMBERS - span;
    }

    /** The neighbour has the message with this count, so its filter holds nothing older. */
    public void onReceived(int slot, Neighbor neighbor, int count) {
        neighbor.oldestHeld[slot] = count;
    }

    /** The neighbour has forgotten all of this station's numbers. */
    public void onReset(Neighbor neighbor) {
        neighbor.resetDue = false;
        for (int slot = 0; slot < groupCounts.length; slot++) {
            neighbor.oldestHeld[slot] = peek(slot, neighbor);
        }
    }

    /** The slot's new group may have had other numbers once, so any neighbour may hold any of them. */
    public void onSlotReused(int slot) {
        for (Neighbor neighbor : neighbors.entries()) {
            neighbor.oldestHeld[slot] = groupCounts[slot] - Frame.SEQUENCE_NUMBERS;
        }
    }
}
