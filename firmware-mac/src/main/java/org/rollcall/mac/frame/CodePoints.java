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

    /** "Not clear to send", from a member that could not take the announced data. */
    public static final int CONTROL_NCTS = 1;
    /** From a member that lacks the message whose data has just ended. */
    public static final int CONTROL_NAK = 2;
    /** From a station that heard more than one request for an RBRP slot. */
    public static final int CONTROL_CONFLICT = 3;

    /** A control code with this bit set is followed by a transmitter address. */
    public static final int CODE_WITH_TRANSMITTER = 0x40;
    /** MMFP's RTS, which lists the members that are to answer. */
    public static final int CONTROL_POLL = CODE_WITH_TRANSMITTER;

    /** BEAM's list of members, in the order of their slots. */
    public static final int CONTROL_ROSTER = CODE_WITH_TRANSMITTER + 1;

    /** The RAK of a chain, with many addresses. With none to poll, it is the group ACK. */
    public static final int CONTROL_CHAIN_RAK = CODE_WITH_TRANSMITTER + 2;

    /** The ACK in a chain, which names its sender. */
    public static final int CONTROL_CHAIN_ACK = CODE_WITH_TRANSMITTER + 3;

    /** The roll call of {@code rollcall} in captures of format 1, which was about one window. No station sends it. */
    public static final int CONTROL_CALL = CODE_WITH_TRANSMITTER + 4;

    /** The answer to that call. */
    public static final int CONTROL_ANSWER = CODE_WITH_TRANSMITTER + 5;

    /** Asks the listed members for a CTS each, before a burst. */
    public static final int CONTROL_CLEAR = CODE_WITH_TRANSMITTER + 6;

    /** EMCD's opening frame, whose length is random. */
    public static final int CONTROL_VANGUARD = CODE_WITH_TRANSMITTER + 7;

    /** An RTS that lists the members who are to answer in turn. */
    public static final int CONTROL_LISTING_RTS = CODE_WITH_TRANSMITTER + 8;

    /** MMP's extended header: the order in which members acknowledge the data that follows. */
    public static final int CONTROL_ACK_ORDER = CODE_WITH_TRANSMITTER + 9;

    /** Asks one member about a run of a group's messages. */
    public static final int CONTROL_INQUIRY = CODE_WITH_TRANSMITTER + 10;

    /** An acknowledgement that names its member and its message. */
    public static final int CONTROL_RECEIPT = CODE_WITH_TRANSMITTER + 11;

    /** RBRP's request for a data slot. */
    public static final int CONTROL_RESERVE = CODE_WITH_TRANSMITTER + 12;

    /** The roll call of {@code rollcall}, whose members answer in slots. */
    public static final int CONTROL_SLOT_CALL = CODE_WITH_TRANSMITTER + 13;

    /** A member's answer in its slot. */
    public static final int CONTROL_SLOT_ANSWER = CODE_WITH_TRANSMITTER + 14;

    /** The roll call of {@code rollcall} whose members answer at once, each in a resource unit of 802.11ax. */
    public static final int CONTROL_UNIT_CALL = CODE_WITH_TRANSMITTER + 15;

    /** To a group: the transmitter is a member, and would lead. */
    public static final int ACTION_JOIN = 2;
    /** To a group: its leader has left. */
    public static final int ACTION_LEAVE = 3;
    /** To one member: it now leads, for the transmitter, the group whose address follows. */
    public static final int ACTION_APPOINT = 4;
    /** To a group: the transmitter has no leader for it. */
    public static final int ACTION_ELECTION = 5;

    /** To the coordinator: the transmitter has group messages, and asks to be polled. */
    public static final int ACTION_POLL_REQUEST = 6;

    /** The roll call of {@code rollcall}, whose members answer with reports. */
    public static final int ACTION_LATE_CALL = 7;

    /** A member's answers to late calls, of one sender or many. */
    public static final int ACTION_REPORT = 8;

    /** To an access point: the groups that the transmitter has joined, or has left. */
    public static final int ACTION_GROUPS = 9;

    /** To a group, with no ACK: a frame by which {@code rollcall} tries a faster rate. */
    public static final int ACTION_TRIAL = 10;

    /** The codes of our elements in a beacon.  */
    public static final int ELEMENT_STATION = 1;

    public static final int ELEMENT_GROUPS = 2;
    public static final int ELEMENT_HEARD = 3;

    /** The receiver address of a repeat that a legacy station would hand up again. The group is then in address 3. */
    public static final long CONCEALMENT = 0x0352_43FF_FFFFL;

    /** The receiver address of a repair in captures of format 1, with the group in address 3. No station sends it. */
    public static final long REPAIR_CONCEALMENT = 0x0352_43FF_FFFEL;

    /** Address 3 of a sealed frame. It is the BSSID of no network, so a station without the seal ignores the frame. */
    public static final long SEALED_FRAME = 0x0252_43FF_FF01L;

    /** Address 3 of the frame by which stations with the seal show that they are live. */
    public static final long SEAL_HELLO = 0x0252_43FF_FF02L;

    /** Address 3 of the probes and echoes by which a station on a real link finds its pace. */
    public static final long PACE = 0x0252_43FF_FF03L;

    /** Address 3 of the frames with which a Wi-Fi card is tried. */
    public static final long CARD_TEST = 0x0252_43FF_FF04L;

    /** The receiver address of a first copy on a packet radio. The group or the station that it is for is in address 3. */
    public static final long PIECE_CONCEALMENT = 0x0352_43FF_FFFDL;

    /** The receiver address of a repair of {@code rollcall}, with the same address 3. */
    public static final long SYMBOL_CONCEALMENT = 0x0352_43FF_FFFCL;

    /** The first of the 4 x 65,536 receiver addresses under which the seal sends a concealed frame for one station. */
    public static final long FIRST_VEIL = 0x0352_43F0_0000L;

    /** Control and action codes from here to 255 are left to users' own protocols. */
    public static final int FIRST_USER_CODE = 128;

    private CodePoints() {}
}
