package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;

/** Writes whole control frames, and the header of data and management frames. */
public final class Frames {
    /** The length on the air of a CTS, an ACK or a RAK. */
    public static final int SHORT_CONTROL_AIR_BYTES = Frame.SHORT_CONTROL_BYTES + Phy.FCS_BYTES;

    /** The length on the air of an RTS. */
    public static final int RTS_AIR_BYTES = Frame.LONG_CONTROL_BYTES + Phy.FCS_BYTES;

    /** What a data frame adds on the air to its body. */
    public static final int DATA_OVERHEAD_BYTES = Frame.HEADER_BYTES + Phy.FCS_BYTES;

    /** What QoS control adds to a header. */
    public static final int QOS_BYTES = 2;

    // The ack policies of QoS data. In an aggregate, the first asks for a block ack after a SIFS.
    public static final int NORMAL_ACK = 0;
    public static final int NO_ACK = 1;
    public static final int BLOCK_ACK_LATER = 3;

    private Frames() {}

    /** A buffer with room for the header of any data or management frame. For start only. */
    public static Frame newHeader() {
        return new Frame(Frame.MAX_HEADER_BYTES);
    }

    /** The length of the header that {@link #header} writes, for a frame whose size is planned before it is written. */
    public static int headerBytes() {
        return Frame.HEADER_BYTES;
    }

    /** The length on the air of a management frame from {@link #header}, with a body this long. */
    public static int managementAirBytes(int bodyLength) {
        return Frame.HEADER_BYTES + bodyLength + Phy.FCS_BYTES;
    }

    public static Frame rts(Frame into, long receiver, long transmitter, int durationMicros) {
        into.begin(FrameKind.RTS, durationMicros, receiver, Frame.LONG_CONTROL_BYTES);
        into.setTransmitter(transmitter);
        return into;
    }

    public static Frame cts(Frame into, long receiver, int durationMicros) {
        return into.begin(FrameKind.CTS, durationMicros, receiver, Frame.SHORT_CONTROL_BYTES);
    }

    public static Frame ack(Frame into, long receiver, int durationMicros) {
        return into.begin(FrameKind.ACK, durationMicros, receiver, Frame.SHORT_CONTROL_BYTES);
    }

    /**
     * An ACK for a group's data. It may come late or unasked, so More Data marks it, and nobody takes it for the ACK of a
     * frame to one station.
     */
    public static Frame groupAck(Frame into, long receiver, int durationMicros) {
        ack(into, receiver, durationMicros).setFlag(Frame.MORE_DATA, true);
        return into;
    }

    /** Whether this is an ACK to a station from the one station that it asked, and so no {@link #groupAck}. */
    public static boolean isOwnAck(Frame frame, long station) {
        return frame.is(FrameKind.ACK, station) && !frame.hasFlag(Frame.MORE_DATA);
    }

    /**
     * What a sender puts in the flags of its RAKs, which have no room for its address: the six bytes combined by XOR, and
     * then with 3, so that {@code 02:00:00:00:00:01} has 0.
     */
    public static int rakTag(long sender) {
        int folded = (int) (sender ^ sender >> 24);
        return (folded ^ folded >> 8 ^ folded >> 16 ^ 3) & 0xFF;
    }

    /** With no flags yet. See {@link #rakTag}. */
    public static Frame rak(Frame into, long receiver, int durationMicros) {
        return into.begin(CodePoints.RAK, durationMicros, receiver, Frame.SHORT_CONTROL_BYTES);
    }

    /** A three-address header with Duration 0, fragment 0 and no flags. */
    public static Frame header(Frame into, int kind, long receiver, long transmitter, long bssid, int sequenceNumber) {
        into.begin(kind, 0, receiver, Frame.HEADER_BYTES);
        into.setTransmitter(transmitter);
        into.setAddress3(bssid);
        into.setSequence(sequenceNumber, 0);
        return into;
    }

    /** Turns a data header, with nothing after it yet, into one of QoS data. */
    public static Frame makeQos(Frame header, int tid, int ackPolicy) {
        header.setKind(FrameKind.QOS_DATA);
        header.writeShort(header.length(), tid | ackPolicy << 5);
        header.setLength(header.length() + QOS_BYTES);
        return header;
    }

    /** Whether it is a plain data frame for a group, or for a concealment address. */
    public static boolean isGroupData(Frame frame) {
        return frame.kind() == FrameKind.DATA && Address.isGroup(frame.receiver());
    }

    /** Whether a data frame repeats or repairs a message. A packet radio rewrites Retry, so there the address tells. */
    public static boolean isRepair(Frame data) {
        long receiver = data.receiver();
        return receiver == CodePoints.SYMBOL_CONCEALMENT
                || (receiver != CodePoints.PIECE_CONCEALMENT && data.hasFlag(Frame.RETRY));
    }

    /** The station whose message a data frame carries: its transmitter, unless an access point has relayed it. */
    public static long source(Frame data) {
        return data.hasFlag(Frame.FROM_DS) ? data.address3() : data.transmitter();
    }

    /** Whom a data frame's message is for in the end: its receiver, unless an access point is to relay it. */
    public static long finalDestination(Frame data) {
        return data.hasFlag(Frame.TO_DS) ? data.address3() : data.receiver();
    }

    /** Whom a frame's message is for: its receiver, or the group that a concealment address stands for. */
    public static long destination(Frame frame) {
        long receiver = frame.receiver();
        if (receiver >= CodePoints.SYMBOL_CONCEALMENT && receiver <= CodePoints.CONCEALMENT) {
            return frame.hasSequenceControl() ? frame.address3() : receiver;
        }
        return receiver == Amsdu.GCR_CONCEALMENT && Amsdu.enclosesGroupMessage(frame) ? Amsdu.group(frame) : receiver;
    }
}
