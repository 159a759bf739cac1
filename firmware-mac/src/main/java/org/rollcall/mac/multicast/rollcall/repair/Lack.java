package org.rollcall.mac.multicast.rollcall.repair;

/** What an answer may say of a window, beside a number of coded repairs. */
public final class Lack {
    /** The program above the member has been given every live message. */
    public static final int NOTHING = 0;

    /** The member hands messages up in order, and can do no more for this window while an earlier one has a gap. */
    public static final int ITS_TURN = 254;

    /** Coded repairs are of no use to the member, so it wants repeats. */
    public static final int CANNOT_DECODE = 255;

    private Lack() {}
}
