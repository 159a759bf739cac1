package org.rollcall.mac.frame;

/** The fields of a BlockAckReq or BlockAck after its two addresses. */
public final class BlockAck {
    public static final int BASIC = 0;
    public static final int EXTENDED_COMPRESSED = 1;
    public static final int COMPRESSED = 2;
    public static final int GCR = 6;

    private static final int CONTROL = Frame.LONG_CONTROL_BYTES;
    private static final int STARTING_SEQUENCE = CONTROL + 2;
    private static final int GROUP = STARTING_SEQUENCE + 2;

    /** The GCR variants' lengths, without the FCS. */
    public static final int GCR_REQUEST_BYTES = GROUP + Address.BYTES;

    public static final int GCR_BYTES = GCR_REQUEST_BYTES + 8;

    /** With the long bitmap of 802.11ax. */
    public static final int GCR_LONG_BYTES = GCR_REQUEST_BYTES + CompressedBlockAck.LONG_BITS / 8;

    /** In place of a fragment number, this announces the long bitmap. */
    private static final int LONG_BITMAP = 4;

    /** The messages that the short bitmap covers. */
    public static final int WINDOW = 64;

    private BlockAck() {}

    /** A GCR BlockAckReq for TID 0 or, with that kind, a GCR BlockAck that has no bitmap yet. */
    public static Frame writeGcr(
            Frame into, int kind, long receiver, long transmitter, long group, int startingSequence) {
        into.begin(kind, 0, receiver, GROUP).setTransmitter(transmitter);
        into.writeShort(CONTROL, GCR << 1);
        into.writeShort(STARTING_SEQUENCE, startingSequence << 4);
        into.addAddress(group);
        return into;
    }

    /** Makes room for the bitmap of a GCR BlockAck. */
    public static void addGcrBitmap(Frame blockAck, boolean isLong) {
        blockAck.writeShort(STARTING_SEQUENCE, startingSequence(blockAck) << 4 | (isLong ? LONG_BITMAP : 0));
        blockAck.setLength(isLong ? GCR_LONG_BYTES : GCR_BYTES);
    }

    /** Whether this is a whole GCR frame of this kind. */
    public static boolean isGcr(Frame frame, int kind) {
        if (frame.kind() != kind || frame.length() < GCR_REQUEST_BYTES || variant(frame) != GCR) {
            return false;
        }
        boolean isLong = (frame.readByte(STARTING_SEQUENCE) & 0x0F) == LONG_BITMAP;
        return frame.length()
                == (kind != FrameKind.BLOCK_ACK ? GCR_REQUEST_BYTES : isLong ? GCR_LONG_BYTES : GCR_BYTES);
    }

    /** Whether a variant has one starting sequence number. The others have lists. */
    public static boolean hasOneWindow(int variant) {
        return variant == BASIC || variant == EXTENDED_COMPRESSED || variant == COMPRESSED || variant == GCR;
    }

    /** Whether this is either frame, with one window and all its fixed fields, so that the other readers are safe. */
    public static boolean is(Frame frame) {
        return frame.length() >= GROUP
                && (frame.kind() == FrameKind.BLOCK_ACK_REQUEST || frame.kind() == FrameKind.BLOCK_ACK)
                && hasOneWindow(variant(frame))
                && frame.length() >= bitmapOffset(frame);
    }

    public static int variant(Frame frame) {
        return (frame.readByte(CONTROL) >> 1) & 0x0F;
    }

    public static int startingSequence(Frame frame) {
        return frame.readShort(STARTING_SEQUENCE) >> 4;
    }

    /** {@link Address#NONE} unless the variant is {@link #GCR}. */
    public static long group(Frame frame) {
        return variant(frame) == GCR ? Address.read(frame.bytes(), GROUP) : Address.NONE;
    }

    /** Whether a compressed or GCR bitmap has the bit for a sequence number set. */
    public static boolean acknowledges(Frame frame, int sequenceNumber) {
        int bit = (sequenceNumber - startingSequence(frame)) & (Frame.SEQUENCE_NUMBERS - 1);
        int at = bitmapOffset(frame) + (bit >> 3);
        return at < frame.length() && (frame.readByte(at) >> (bit & 7) & 1) != 0;
    }

    private static int bitmapOffset(Frame frame) {
        return GROUP + (variant(frame) == GCR ? Address.BYTES : 0);
    }
}
