package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.frame.Address;

/** One stream as its sender keeps it: the messages to one destination, in one life. */
public final class Outflow {
    private final int index;
    long destination = Address.NONE;
    int life;
    int nextPosition;
    long usedNanos = Long.MIN_VALUE;

    /** Its windows in flight. */
    int flights;

    Outflow(int index) {
        this.index = index;
    }

    /** For a group, its {@code groupIndex}. */
    public int index() {
        return index;
    }

    public long destination() {
        return destination;
    }

    /** Drawn by chance whenever the positions begin afresh. */
    public int life() {
        return life;
    }
}
