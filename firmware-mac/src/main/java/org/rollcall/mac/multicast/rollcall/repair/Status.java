package org.rollcall.mac.multicast.rollcall.repair;

/** What a member says of itself in every answer. */
public final class Status {
    /** The most places of one window that it can decode. */
    public int window;

    /** How many such windows it can hold at once. */
    public int decoders;

    /** Whether it hands messages up in order, so that repeats cannot serve it in a longer window. */
    public boolean isInOrder;

    /** The share of the stream's recent first copies that it missed, in 256ths. */
    public int loss;

    /** The call's signal level in dBm, or 0 if the radio measures none. */
    public int rssiDbm;

    public Status() {}
}
