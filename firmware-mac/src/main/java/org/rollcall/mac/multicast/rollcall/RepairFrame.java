package org.rollcall.mac.multicast.rollcall;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/**
 * A repair of {@code rollcall}: a concealed data frame whose sequence number is its window's first. Its body has LLC/SNAP, the
 * window's horizon and span, a row, a coded length, a bitmap of the messages that are unfinished, and a symbol.
 */
final class RepairFrame {
    /** The most sequence numbers in a window. */
    static final int MAX_SPAN = 128;

    /** Rows from here up are coded. A lower one repeats the message at that place in the window. */
    static final int FIRST_CODED_ROW = MAX_SPAN;

    /** The unit of a horizon: 802.11's time unit. */
    static final long HORIZON_UNIT_NANOS = 1_024_000;

    /** LLC/SNAP for the second experimental EtherType, so that no sniffer takes the rest for a packet. */
    private static final long SNAP = 0xAAAA_0300_0000L;

    private static final int ETHER_TYPE = Frame.HEADER_BYTES + 6;
    private static final int EXPERIMENTAL_LOW_BYTE_FIRST = 0xB688;

    private static final int HORIZON = ETHER_TYPE + 2;

    private static final int SPAN = HORIZON + 2;
    private static final int ROW = SPAN + 1;
    private static final int CODED_LENGTH = ROW + 1;

    /** The offset of the bitmap. */
    static final int LIVE = CODED_LENGTH + 2;

    private RepairFrame() {}

    static int bitmapBytes(int span) {
        return (span + 7) >> 3;
    }

    /** All that comes before the symbol. */
    static int headerBytes(int span) {
        return LIVE + bitmapBytes(span);
    }

    /** Writes up to the bitmap, with Duration 0. */
    static Frame write(Frame into, long group, long sender, int first, int span, int horizon) {
        Frames.header(into, FrameKind.DATA, CodePoints.REPAIR_CONCEALMENT, sender, group, first)
                .setLength(LIVE);
        into.setFlag(Frame.RETRY, true);
        Address.write(into.bytes(), into.bodyOffset(), SNAP);
        into.writeShort(ETHER_TYPE, EXPERIMENTAL_LOW_BYTE_FIRST);
        into.writeShort(HORIZON, horizon);
        into.writeByte(SPAN, span);
        return into;
    }

    static void setRow(Frame repair, int row, int codedLength) {
        repair.writeByte(ROW, row);
        repair.writeShort(CODED_LENGTH, codedLength);
    }

    /** Whether this is a whole repair from a station, so that the other readers are safe. */
    static boolean is(Frame frame) {
        return frame.kind() == FrameKind.DATA
                && frame.receiver() == CodePoints.REPAIR_CONCEALMENT
                && frame.length() > LIVE
                && isSpan(span(frame))
                && frame.length() >= headerBytes(span(frame))
                && frame.length() <= headerBytes(span(frame)) + Frame.MAX_MSDU_BYTES
                && !Address.isGroup(frame.transmitter());
    }

    static int horizon(Frame repair) {
        return repair.readShort(HORIZON);
    }

    static int span(Frame repair) {
        return repair.readByte(SPAN);
    }

    static int row(Frame repair) {
        return repair.readByte(ROW);
    }

    static int codedLength(Frame repair) {
        return repair.readShort(CODED_LENGTH);
    }

    static boolean isSpan(int span) {
        return span > 0 && span <= MAX_SPAN;
    }
}
