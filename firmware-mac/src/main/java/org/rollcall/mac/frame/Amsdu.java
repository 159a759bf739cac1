package org.rollcall.mac.frame;

/** Walks the subframes of an A-MSDU: destination, source, a big-endian length, and that many bytes. */
public final class Amsdu {
    public static final int NONE = -1;
    public static final int HEADER_BYTES = 2 * Address.BYTES + 2;

    /** The receiver address of 802.11aa's repeats, which no legacy station listens to. */
    public static final long GCR_CONCEALMENT = 0x010F_AC47_4352L;

    public static final int NORMAL_ACK = 0;
    public static final int NO_ACK = 1;
    public static final int BLOCK_ACK = 3;

    private static final int QOS_CONTROL = Frame.HEADER_BYTES;
    private static final int FIRST_SUBFRAME = QOS_CONTROL + 2;

    /** Where the message lies in a frame from {@link #enclose}. A reader asks for {@link #messageOffset}. */
    public static final int MESSAGE = FIRST_SUBFRAME + HEADER_BYTES;

    /** What {@link #enclose} adds to a plain data frame. */
    public static final int ENCLOSURE_BYTES = MESSAGE - Frame.HEADER_BYTES;

    private Amsdu() {}

    /** Turns a data header into one for an A-MSDU of one subframe, whose destination is the header's receiver. */
    public static Frame enclose(Frame header, long receiver, int ackPolicy, int messageBytes) {
        header.setKind(FrameKind.QOS_DATA);
        header.writeShort(QOS_CONTROL, ackPolicy << 5 | Layout.QOS_AMSDU);
        header.setLength(FIRST_SUBFRAME);
        header.addAddress(header.receiver());
        header.addAddress(header.hasFlag(Frame.FROM_DS) ? header.address3() : header.transmitter());
        if (header.hasFlag(Frame.FROM_DS)) {
            header.setAddress3(header.transmitter());
        }
        header.writeShort(header.length(), messageBytes >> 8 | (messageBytes & 0xFF) << 8);
        header.setLength(MESSAGE);
        header.setReceiver(receiver);
        return header;
    }

    /** Whether this is a whole frame, between peers or from an access point, that has one subframe, for a group. */
    public static boolean isGroupMessage(Frame frame) {
        return enclosesGroupMessage(frame) && frame.isDirectedHere();
    }

    /** The same for an onlooker, which takes the frames of peers and of access points alike. */
    static boolean enclosesGroupMessage(Frame frame) {
        return frame.kind() == FrameKind.QOS_DATA
                && end(frame, FIRST_SUBFRAME) == frame.length()
                && frame.length() <= MESSAGE + Frame.MAX_MSDU_BYTES
                && !frame.hasFlag(Frame.TO_DS | Frame.MORE_FRAGMENTS | Frame.PROTECTED | Frame.ORDER)
                && frame.fragmentNumber() == 0
                && (frame.readByte(QOS_CONTROL) & Layout.QOS_AMSDU) != 0
                && (frame.readByte(FIRST_SUBFRAME) & 1) != 0;
    }

    /** Where the message of a frame's first subframe begins. */
    public static int messageOffset(Frame frame) {
        return frame.bodyOffset() + HEADER_BYTES;
    }

    /** The destination of a frame's first subframe. */
    public static long group(Frame frame) {
        return Address.read(frame.bytes(), FIRST_SUBFRAME);
    }

    /** The station whose message a frame that {@link #isGroupMessage} carries. */
    public static long source(Frame frame) {
        return frame.hasFlag(Frame.FROM_DS)
                ? Address.read(frame.bytes(), FIRST_SUBFRAME + Address.BYTES)
                : frame.transmitter();
    }

    /** Where the subframe at an offset ends, before any padding, or {@link #NONE} if no whole one is there. */
    public static int end(Frame frame, int at) {
        if (at + HEADER_BYTES > frame.length()) {
            return NONE;
        }
        int end = at
                + HEADER_BYTES
                + (frame.readByte(at + HEADER_BYTES - 2) << 8 | frame.readByte(at + HEADER_BYTES - 1));
        return end <= frame.length() ? end : NONE;
    }

    /** The padding after a subframe of this length that is not the last. */
    public static int padding(int subframeBytes) {
        return -subframeBytes & 3;
    }
}
