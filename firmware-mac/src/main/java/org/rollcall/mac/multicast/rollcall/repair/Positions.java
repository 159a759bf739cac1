package org.rollcall.mac.multicast.rollcall.repair;

/** Each first copy of a stream has a position, which has 32 bits and goes round. Compare two by their difference. */
public final class Positions {
    /** A stream's windows in flight lie within so many positions, and a member remembers as many. */
    public static final int REACH = 1024;

    private Positions() {}
}
