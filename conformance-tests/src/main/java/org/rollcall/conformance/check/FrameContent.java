package org.rollcall.conformance.check;

import java.util.Arrays;

/** What a frame's own bytes say. The checker reads them itself, so that it shares no mistake with the MAC's codec. */
sealed class FrameContent permits ObservedFrame {
    static final long NOBODY = -1;

    // Type times 16 plus subtype.
    static final int BEACON = 0x08;
    static final int ACTION = 0x0D;
    static final int ACTION_NO_ACK = 0x0E;
    static final int RAK = 0x10;
    static final int CODED_CONTROL = 0x11;
    static final int TRIGGER = 0x12;
    static final int CONTROL_WRAPPER = 0x17;
    static final int BLOCK_ACK_REQUEST = 0x18;
    static final int BLOCK_ACK = 0x19;
    static final int PS_POLL = 0x1A;
    static final int RTS = 0x1B;
    static final int CTS = 0x1C;
    static final int ACK = 0x1D;
    static final int CF_END = 0x1E;
    static final int DATA = 0x20;
    static final int QOS_DATA = 0x28;

    static final int MAX_DURATION = 32_767;

    // The codes of Rollcall's own control frames that have a transmitter address.
    static final int POLL = 0x40;
    static final int ROSTER = 0x41;
    static final int CHAIN_RAK = 0x42;
    static final int CHAIN_ACK = 0x43;
    static final int CALL = 0x44;
    static final int ANSWER = 0x45;
    static final int CLEAR = 0x46;
    static final int VANGUARD = 0x47;
    static final int LISTING_RTS = 0x48;
    static final int ACK_ORDER = 0x49;
    static final int INQUIRY = 0x4A;
    static final int RECEIPT = 0x4B;
    static final int RESERVE = 0x4C;
    static final int SLOT_CALL = 0x4D;
    static final int SLOT_ANSWER = 0x4E;
    static final int UNIT_CALL = 0x4F;

    // And of those that have none.
    static final int NCTS = 1;
    static final int NAK = 2;
    static final int CONFLICT = 3;

    // The codes of Rollcall's own action frames.
    static final int LATE_CALL = 7;
    static final int REPORT = 8;
    static final int TRIAL = 10;

    /** The vendor category and Rollcall's company ID. */
    private static final byte[] ACTION_PREFIX = {0x7F, 0x3A, (byte) 0xA3, (byte) 0xF8};

    private static final long CONCEALMENT = 0x0352_43FF_FFFFL;
    private static final long FIRST_RELEASE_REPAIR = 0x0352_43FF_FFFEL;
    private static final long PIECE = 0x0352_43FF_FFFDL;
    private static final long REPAIR = 0x0352_43FF_FFFCL;
    private static final long SEALED = 0x0252_43FF_FF01L;
    private static final long SEAL_HELLO = 0x0252_43FF_FF02L;
    private static final long GCR_CONCEALMENT = 0x010F_AC47_4352L;
    private static final int GCR_GROUP_ELEMENT = 189;
    private static final int CONTENTION_FREE = 0x8000;
    private static final int SUBFRAME_HEADER_BYTES = 14;

    final byte[] bytes;

    // Every rule asks for these, so they are read once. A frame that is too short for one is never judged.
    private final int kind;
    private final int controlCode;
    private final int actionCode;
    private final long receiver;
    private final long transmitter;

    FrameContent(byte[] bytes) {
        this.bytes = bytes;
        kind = bytes.length == 0 ? -1 : (bytes[0] >> 2 & 3) << 4 | (bytes[0] >> 4 & 0x0F);
        controlCode = kind == CODED_CONTROL && bytes.length > 10 ? bytes[10] & 0xFF : -1;
        actionCode = kind == ACTION && bytes.length > 1 ? vendorCode() : -1;
        receiver = bytes.length < 10 ? NOBODY : address(4);
        transmitter = bytes.length < 16 ? NOBODY : readTransmitter();
    }

    int type() {
        return kind >> 4;
    }

    int kind() {
        return kind;
    }

    boolean isReply() {
        return kind() == CTS || kind() == ACK;
    }

    /** Of one of Rollcall's own control frames, or else -1. */
    int controlCode() {
        return controlCode;
    }

    /** Of one of Rollcall's own action frames, or else -1. */
    int actionCode() {
        return actionCode;
    }

    private int vendorCode() {
        int code = headerBytes() + ACTION_PREFIX.length;
        boolean isOurs = bytes.length > code
                && Arrays.equals(bytes, headerBytes(), code, ACTION_PREFIX, 0, ACTION_PREFIX.length);
        return isOurs ? bytes[code] & 0xFF : -1;
    }

    /** A roll call of any kind. */
    boolean isCall() {
        return controlCode() == CALL
                || controlCode() == SLOT_CALL
                || controlCode() == UNIT_CALL
                || actionCode() == LATE_CALL;
    }

    boolean isGroupRts() {
        return kind() == RTS && isToGroup();
    }

    boolean isPoll() {
        return controlCode() == POLL && isToGroup() && bytes.length >= 21;
    }

    /** BMW's RTS, which names a group and a run of numbers. */
    boolean isQuery() {
        return kind() == RTS && !isToGroup() && bytes.length == 26;
    }

    boolean isInquiry() {
        return controlCode() == INQUIRY && bytes.length == 27;
    }

    boolean isReceipt() {
        return controlCode() == RECEIPT && bytes.length == 19;
    }

    boolean isConcealed() {
        return receiver() == CONCEALMENT;
    }

    boolean isRepair() {
        return isFirstReleaseRepair() || (isPlainOrQosData() && receiver() == REPAIR);
    }

    /** One of the frames by which {@code rollcall} tries a faster rate. */
    boolean isTrial() {
        return kind() == ACTION_NO_ACK && isToGroup() && vendorCode() == TRIAL;
    }

    private boolean isPlainOrQosData() {
        return kind() == DATA || (kind() == QOS_DATA && !isAmsdu());
    }

    boolean isFirstReleaseRepair() {
        return kind() == DATA && receiver() == FIRST_RELEASE_REPAIR;
    }

    /** A first copy on a packet radio. */
    boolean isPiece() {
        return kind() == DATA && receiver() == PIECE;
    }

    boolean isSealed() {
        return kind() == DATA && (address(16) == SEALED || address(16) == SEAL_HELLO);
    }

    boolean isGcrConcealed() {
        return receiver() == GCR_CONCEALMENT;
    }

    /** The first copy of a message in a burst, which legacy stations can read. */
    boolean isFirstCopyOfBurst() {
        return isPlainOrQosData() && isToGroup() && (bytes[1] & 0x28) == 0x20;
    }

    /** Whether it is an A-MSDU of whole subframes, each for a group. */
    boolean enclosesGroupMessage() {
        if (!isAmsdu()) {
            return false;
        }
        for (int at = headerBytes(); at + SUBFRAME_HEADER_BYTES <= bytes.length && (bytes[at] & 1) != 0; ) {
            int length = SUBFRAME_HEADER_BYTES + Character.reverseBytes((char) word(at + 12));
            if (at + length == bytes.length) {
                return true;
            }
            at += (length + 3) & ~3;
        }
        return false;
    }

    /** Whether its QoS control says that its body is an A-MSDU. */
    boolean isAmsdu() {
        return isQos() && (kind() & 4) == 0 && (qosControl() & 0x80) != 0;
    }

    /** Whether it is a BlockAck, or its request, of an agreement between two stations. */
    boolean isCompressed(int wanted) {
        return kind == wanted && bytes.length >= 20 && (bytes[16] >> 1 & 0x0F) == 2;
    }

    /** Whether it is QoS data for one station, or asks for its block ack. An older sender's directed copies are DCF's. */
    boolean isOfStream() {
        return isCompressed(BLOCK_ACK_REQUEST)
                || (kind() == QOS_DATA && !isToGroup() && (tid() != 0 || !enclosesGroupMessage()));
    }

    /** Of QoS data, a BlockAck or its request. */
    int tid() {
        return isQos() ? qosControl() & 0x0F : word(16) >> 12;
    }

    /** Whether QoS data has the policy that asks for an ACK or, in an A-MPDU, for a block ack. */
    boolean asksForAck() {
        return (qosControl() & 0x60) == 0;
    }

    private int qosControl() {
        return word((bytes[1] & 3) == 3 ? 30 : 24);
    }

    /** 0 for an ADDBA request, 1 for its response and 2 for a DELBA, if it is about no group; otherwise -1. */
    int agreementAction() {
        int body = headerBytes();
        if (kind() != ACTION || isProtected() || bytes.length < body + 6 || bytes[body] != 3) {
            return -1;
        }
        int action = bytes[body + 1];
        int end = body + (action == 2 ? 6 : 9);
        boolean isOwn = bytes.length == end || (bytes.length > end && (bytes[end] & 0xFF) != GCR_GROUP_ELEMENT);
        return action >= 0 && action <= 2 && isOwn ? action : -1;
    }

    /** A trigger, a sounding's announcement or poll, or a wrapper. What answers them is not followed. */
    boolean isLaterControl() {
        return kind() >= TRIGGER && kind() <= CONTROL_WRAPPER && !isGcrTrigger();
    }

    /** A GCR MU-BAR with all its fixed fields. It is the only trigger whose exchange the checker follows. */
    boolean isGcrTrigger() {
        return kind() == TRIGGER && bytes.length >= 28 && (bytes[16] & 0x0F) == 5;
    }

    boolean isContentionFree() {
        return duration() == CONTENTION_FREE;
    }

    /** Whether it announces a group's data. */
    boolean isAnnouncement() {
        return isGroupRts() || isPoll();
    }

    /** The sequence number that an announcement gives, or -1. */
    int announcedNumber() {
        if (isPoll()) {
            return (word(17) & 0x0F) == 0 ? word(17) >> 4 : -1;
        }
        return bytes.length == 18 || bytes.length == 24 ? word(16) >> 4 : -1;
    }

    boolean isReservingGroupData() {
        return kind() == DATA && isToGroup() && reserved() > 0;
    }

    /** Management or data. */
    boolean isNumbered() {
        return type() == 0 || type() == 2;
    }

    boolean isQos() {
        return type() == 2 && (kind() & 8) != 0;
    }

    /** QoS has its own spaces and Durations, and a contention-free period too. */
    boolean isOutsideDcf() {
        return isQos() || isContentionFree() || (type() == 1 && kind() < PS_POLL) || kind() >= 0x30;
    }

    boolean endsContentionFreePeriod() {
        return type() == 1 && kind() >= CF_END;
    }

    /** Whether it is data from a station to its access point. */
    boolean isToDs() {
        return type() == 2 && (bytes[1] & 3) == 1;
    }

    /** Whether it is data from an access point. */
    boolean isFromDs() {
        return type() == 2 && (bytes[1] & 3) == 2;
    }

    boolean hasMoreFragments() {
        return (bytes[1] & 0x04) != 0;
    }

    boolean hasMoreData() {
        return (bytes[1] & 0x20) != 0;
    }

    boolean isRetry() {
        return (bytes[1] & 0x08) != 0;
    }

    boolean isProtected() {
        return (bytes[1] & 0x40) != 0;
    }

    int duration() {
        return word(2);
    }

    /** Duration as a time; 0 if it is none. */
    long reserved() {
        return duration() < CONTENTION_FREE ? 1000L * duration() : 0;
    }

    long receiver() {
        return receiver;
    }

    boolean isToGroup() {
        return (bytes[4] & 1) != 0;
    }

    /** NOBODY if it has none. A control frame may set the address's group bit to signal its bandwidth. */
    long transmitter() {
        return transmitter;
    }

    private long readTransmitter() {
        if (controlCode() >= POLL && controlCode() <= UNIT_CALL && bytes.length >= 17) {
            return address(11);
        }
        boolean has = isNumbered() || isGcrTrigger() || (type() == 1 && kind() >= 0x18 && !isReply());
        return has ? address(10) & ~(1L << 40) : NOBODY;
    }

    int sequenceControl() {
        return word(22);
    }

    int fragment() {
        return sequenceControl() & 0x0F;
    }

    int headerBytes() {
        if (!isNumbered()) {
            return type() == 1 && kind() >= 0x18 && !isReply() ? 16 : 10;
        }
        boolean htControl = (bytes[1] & 0x80) != 0 && (type() == 0 || isQos());
        return 24 + (type() == 2 && (bytes[1] & 3) == 3 ? 6 : 0) + (isQos() ? 2 : 0) + (htControl ? 4 : 0);
    }

    int word(int at) {
        return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
    }

    long address(int at) {
        long address = 0;
        for (int i = at; i < at + 6; i++) {
            address = address << 8 | (bytes[i] & 0xFF);
        }
        return address;
    }
}
