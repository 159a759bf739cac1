package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** Writes the BlockAckReq and the BlockAck of an agreement with one station. {@link BlockAck} reads their windows. */
public final class CompressedBlockAck {
    /** The widest window that the short bitmap covers. 802.11ax adds the long one. */
    public static final int SHORT_BITS = 64;

    public static final int LONG_BITS = 256;

    private static final int CONTROL = Frame.LONG_CONTROL_BYTES;
    private static final int STARTING_SEQUENCE = CONTROL + 2;

    /** Without the FCS. A BlockAck has its bitmap after as many. */
    public static final int REQUEST_BYTES = STARTING_SEQUENCE + 2;

    public static final int MOST_BYTES = REQUEST_BYTES + LONG_BITS / 8;

    /** In place of a fragment number, this announces the long bitmap. */
    private static final int LONG_BITMAP = 4;

    private CompressedBlockAck() {}

    /** The widest window of a PHY. */
    public static int mostBits(Phy phy) {
        return phy.standard() == Standard.DOT11AX ? LONG_BITS : SHORT_BITS;
    }

    /** The bitmap that covers a window. */
    public static int bitsFor(int window) {
        return window <= SHORT_BITS ? SHORT_BITS : LONG_BITS;
    }

    /** The length on the air of the BlockAck for a window. */
    public static int airBytes(int window) {
        return REQUEST_BYTES + bitsFor(window) / 8 + Phy.FCS_BYTES;
    }

    /** With Duration 0. */
    public static Frame writeRequest(Frame into, long receiver, long transmitter, int tid, int startingSequence) {
        into.begin(FrameKind.BLOCK_ACK_REQUEST, 0, receiver, REQUEST_BYTES).setTransmitter(transmitter);
        into.writeShort(CONTROL, BlockAck.COMPRESSED << 1 | tid << 12);
        into.writeShort(STARTING_SEQUENCE, startingSequence << 4);
        return into;
    }

    /** With Duration 0, and a bitmap that is still clear. */
    public static Frame write(Frame into, long receiver, long transmitter, int tid, int startingSequence, int window) {
        writeRequest(into, receiver, transmitter, tid, startingSequence).setKind(FrameKind.BLOCK_ACK);
        into.writeShort(STARTING_SEQUENCE, startingSequence << 4 | (window > SHORT_BITS ? LONG_BITMAP : 0));
        into.setLength(airBytes(window) - Phy.FCS_BYTES);
        for (int at = REQUEST_BYTES; at < into.length(); at++) {
            into.writeByte(at, 0);
        }
        return into;
    }

    /** Sets the bit for the frame so many after the starting sequence number. */
    public static void acknowledge(Frame blockAck, int place) {
        int at = REQUEST_BYTES + (place >> 3);
        blockAck.writeByte(at, blockAck.readByte(at) | 1 << (place & 7));
    }

    /** Whether this is a whole compressed frame of this kind, from a station. */
    public static boolean is(Frame frame, int kind) {
        if (frame.kind() != kind || !BlockAck.is(frame) || BlockAck.variant(frame) != BlockAck.COMPRESSED) {
            return false;
        }
        int size = frame.readByte(STARTING_SEQUENCE) & 0x0F;
        int bits = kind == FrameKind.BLOCK_ACK_REQUEST ? 0 : size == LONG_BITMAP ? LONG_BITS : SHORT_BITS;
        return (size == 0 || bits == LONG_BITS)
                && frame.length() == REQUEST_BYTES + bits / 8
                && !Address.isGroup(frame.transmitter());
    }

    public static int tid(Frame frame) {
        return frame.readShort(CONTROL) >> 12;
    }
}
