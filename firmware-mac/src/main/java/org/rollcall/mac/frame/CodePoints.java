package org.rollcall.mac.frame;

/** Every number that Rollcall adds to 802.11. The standard reserves these frame kinds; it has not granted them. */
public final class CodePoints {
    /** Request for ACK: control subtype 0, laid out like an ACK. */
    public static final int RAK = 0x10;

    /** Control subtype 1, for every other new control frame. The byte after its receiver address is its code. */
    public static final int CODED_CONTROL = 0x11;

    /** The company ID in our vendor action frames: the one that IEEE 802c leaves to local administrators. */
    public static final int COMPANY_ID = 0x3AA3F8;

    /** The code of the vendor action frame that tells a station to forget the sender's sequence numbers. */
    public static final int ACTION_SEQUENCE_RESET = 1;

    /** Control and action codes from here to 255 are left to users' own protocols. */
    public static final int FIRST_USER_CODE = 128;

    private CodePoints() {}
}
