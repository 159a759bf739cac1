package org.rollcall.mac.frame;

/** A frame's type times 16 plus its subtype, as Wireshark numbers them. Our own are in {@link CodePoints}. */
public final class FrameKind {
    public static final int TYPE_MANAGEMENT = 0;
    public static final int TYPE_CONTROL = 1;
    public static final int TYPE_DATA = 2;

    public static final int ASSOCIATION_REQUEST = 0x00;
    public static final int ASSOCIATION_RESPONSE = 0x01;
    public static final int REASSOCIATION_REQUEST = 0x02;
    public static final int REASSOCIATION_RESPONSE = 0x03;
    public static final int BEACON = 0x08;
    public static final int DISASSOCIATION = 0x0A;
    public static final int AUTHENTICATION = 0x0B;
    public static final int DEAUTHENTICATION = 0x0C;
    public static final int ACTION = 0x0D;
    public static final int ACTION_NO_ACK = 0x0E;
    public static final int TRIGGER = 0x12;
    public static final int CONTROL_EXTENSION = 0x16;
    public static final int CONTROL_WRAPPER = 0x17;
    public static final int BLOCK_ACK_REQUEST = 0x18;
    public static final int BLOCK_ACK = 0x19;
    public static final int PS_POLL = 0x1A;
    public static final int RTS = 0x1B;
    public static final int CTS = 0x1C;
    public static final int ACK = 0x1D;
    public static final int CF_END = 0x1E;
    public static final int CF_END_CF_ACK = 0x1F;
    public static final int DATA = 0x20;

    public static final int DATA_CF_ACK = 0x21;

    /** The last of the four kinds, from {@link #DATA} up, that carry a body without QoS. */
    public static final int DATA_CF_ACK_CF_POLL = 0x23;

    public static final int NULL = 0x24;
    public static final int CF_POLL = 0x26;
    public static final int QOS_DATA = 0x28;
    public static final int DMG_BEACON = 0x30;
    public static final int S1G_BEACON = 0x31;

    private FrameKind() {}
}
