package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/**
 * A repair of {@code rollcall}: a concealed data frame whose sequence number is its window's first. Its body has LLC/SNAP, the
 * window's horizon and span, a row, a coded length, a bitmap of the messages that are unfinished, and a symbol.
 */
final class RepairFrame {
    /** The unit of a horizon: 802.11's time unit. */
    static final long HORIZON_UNIT_NANOS = 1_024_000;

    /** LLC/SNAP for the second experimental EtherType, so that no sniffer takes the rest for a packet. */
    private static final long SNAP = 0xAAAA_0300_0000L;

    private static final int EXPERIMENTAL_LOW_BYTE_FIRST = 0xB688;

    // Offsets in the body.
    private static final int ETHER_TYPE = 6;
    private static final int HORIZON = ETHER_TYPE + 2;
    private static final int SPAN = HORIZON + 2;
    private static final int ROW = SPAN + 1;
    private static final int CODED_LENGTH = ROW + 1;

    private static final int LIVE = CODED_LENGTH + 2;

    private RepairFrame() {}

    static int bodyBytes(int span, int symbolBytes) {
        return LIVE + Bitmap.bytesFor(span) + symbolBytes;
    }

    /** Writes all that comes before the symbol, with Duration 0. */
    static Frame write(Frame into, long sender, Window window, int horizon, Repair repair) {
        Frames.header(
                into, FrameKind.DATA, CodePoints.REPAIR_CONCEALMENT, sender, window.group(), window.firstNumber());
        into.setFlag(Frame.RETRY, true);
        int body = into.bodyOffset();
        Address.write(into.bytes(), body, SNAP);
        into.writeShort(body + ETHER_TYPE, EXPERIMENTAL_LOW_BYTE_FIRST);
        into.writeShort(body + HORIZON, horizon);
        into.writeByte(body + SPAN, window.span());
        into.writeByte(body + ROW, repair.row());
        into.writeShort(body + CODED_LENGTH, repair.codedLength());
        into.setLength(window.live().write(into.bytes(), body + LIVE, window.span()));
        return into;
    }

    /** Whether this is a whole repair from a station, so that the other readers are safe. */
    static boolean is(Frame frame) {
        return frame.kind() == FrameKind.DATA
                && frame.receiver() == CodePoints.REPAIR_CONCEALMENT
                && frame.bodyLength() > LIVE
                && isSpan(span(frame))
                && frame.length() >= symbolOffset(frame)
                && frame.length() <= symbolOffset(frame) + Frame.MAX_MSDU_BYTES
                && !Address.isGroup(frame.transmitter());
    }

    static int horizon(Frame repair) {
        return repair.readShort(repair.bodyOffset() + HORIZON);
    }

    static int span(Frame repair) {
        return repair.readByte(repair.bodyOffset() + SPAN);
    }

    static int row(Frame repair) {
        return repair.readByte(repair.bodyOffset() + ROW);
    }

    static int codedLength(Frame repair) {
        return repair.readShort(repair.bodyOffset() + CODED_LENGTH);
    }

    static Bitmap live(Frame repair, Bitmap into) {
        return into.read(repair.bytes(), repair.bodyOffset() + LIVE, span(repair));
    }

    static int symbolOffset(Frame repair) {
        return repair.bodyOffset() + bodyBytes(span(repair), 0);
    }

    static boolean isSpan(int span) {
        return span > 0 && span <= Bitmap.SIZE;
    }
}
