package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;

/** The members of one message, and the claim made for each so far. Every place in the queue has one, so it is kept small. */
final class Roll {
    // A member's state. A failed one's is the last of these plus the ordinal of its reason.
    private static final int OPEN = 0;
    private static final int CONFIRMED = 1;
    private static final int PRESUMED = 2;
    private static final int SENT = 3;

    private static final int NO_ENTRY = -1;

    private final Neighbors neighbors;

    /** Each member's place in the table of neighbours. */
    private final int[] entries;

    private final byte[] states;

    /** The addresses of members with no entry. Expected members come last, so their indexes differ in remainder. */
    private final long[] unknown;

    private int size;
    private int open;
    private int confirmed;

    /** One place more is for a receiver that found no room, or for the entry that stands for members that did not. */
    Roll(Neighbors neighbors, int maxNeighbors, int maxExpected) {
        this.neighbors = neighbors;
        entries = new int[maxNeighbors + maxExpected + 1];
        states = new byte[entries.length];
        unknown = new long[maxExpected + 1];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            hold(i, -1);
        }
        size = 0;
        open = 0;
        confirmed = 0;
    }

    void add(Neighbor neighbor) {
        append(neighbor.index());
    }

    /** Adds those that receive a slot's messages. */
    void addMembers(int slot) {
        for (int i = 0, count = neighbors.memberCount(slot); i < count; i++) {
            append(neighbors.memberEntry(slot, i));
        }
    }

    /** Adds a station by its address alone, until the roll is made afresh or the message ends. */
    void addUnlisted(long address) {
        unknown[size % unknown.length] = address;
        append(NO_ENTRY);
    }

    /** Adds a station that was expected but is not a known member. It has failed already. */
    void addUnknown(long address) {
        addUnlisted(address);
        settle(size - 1, Claim.FAILED, Reason.UNKNOWN);
    }

    /** Makes the first member another: a neighbour, or with null a station that has only this address. */
    void replaceFirst(@Nullable Neighbor neighbor, long address) {
        hold(0, -1);
        entries[0] = neighbor == null ? NO_ENTRY : neighbor.index();
        hold(0, 1);
        unknown[0] = address;
    }

    /** The first member was only a relay. Its failure is everybody's, and its ACK says no more than that the message was sent. */
    void passOn() {
        byte state = states[0] < SENT ? SENT : states[0];
        for (int i = 0; i < size; i++) {
            states[i] = state;
        }
    }

    boolean contains(long address) {
        for (int i = 0; i < size; i++) {
            if (address(i) == address) {
                return true;
            }
        }
        return false;
    }

    int size() {
        return size;
    }

    int openCount() {
        return open;
    }

    int confirmedCount() {
        return confirmed;
    }

    long address(int index) {
        return isKnown(index) ? neighbor(index).address() : unknown[index % unknown.length];
    }

    /** Whether a member has a table entry. One that was expected but unknown has none. */
    boolean isKnown(int index) {
        return entries[index] != NO_ENTRY;
    }

    /** The table entry of a member that is, or once was, open. */
    Neighbor neighbor(int index) {
        return neighbors.entry(entries[index]);
    }

    boolean isOpen(int index) {
        return states[index] == OPEN;
    }

    Claim claim(int index) {
        return switch (states[index]) {
            case CONFIRMED -> Claim.CONFIRMED;
            case PRESUMED -> Claim.PRESUMED;
            case SENT -> Claim.SENT;
            default -> Claim.FAILED;
        };
    }

    Reason reason(int index) {
        int ordinal = states[index] - SENT;
        if (ordinal <= 0) {
            return Reason.NONE;
        }
        if (ordinal == Reason.RETRIES.ordinal()) {
            return Reason.RETRIES;
        }
        if (ordinal == Reason.LIFETIME.ordinal()) {
            return Reason.LIFETIME;
        }
        return ordinal == Reason.UNKNOWN.ordinal() ? Reason.UNKNOWN : Reason.STOPPED;
    }

    /** Makes a claim for an open member; the first claim stands. Returns whether this was the first. */
    boolean settle(int index, Claim claim, Reason reason) {
        if (!isOpen(index)) {
            return false;
        }
        states[index] = (byte)
                (claim == Claim.CONFIRMED ? CONFIRMED : claim == Claim.PRESUMED ? PRESUMED : SENT + reason.ordinal());
        open--;
        if (claim == Claim.CONFIRMED) {
            confirmed++;
        }
        return true;
    }

    void settleOpen(Claim claim, Reason reason) {
        for (int i = 0; i < size && open > 0; i++) {
            settle(i, claim, reason);
        }
    }

    private void hold(int index, int change) {
        if (isKnown(index)) {
            neighbors.holdEntry(entries[index], change);
        }
    }

    private void append(int entry) {
        entries[size] = entry;
        hold(size, 1);
        states[size++] = OPEN;
        open++;
    }
}
