package org.rollcall.mac.multicast.rollcall.frames;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.window.Bitmap;

/** A repair: a {@link Label} with its window's first position, a span, a row, a coded length, two optional fields, and a symbol. */
public final class RepairFrame {
    // The label's flags.
    private static final int CLOSED = 1;
    private static final int OLDEST = 2;
    private static final int HAS_HORIZON = 4;

    /** Without it, every place of the span is live. */
    private static final int HAS_LIVE = 8;

    // Offsets in the body.
    private static final int SPAN = Label.BYTES;
    private static final int ROW = SPAN + 1;
    private static final int CODED_LENGTH = ROW + 1;
    private static final int OPTIONS = CODED_LENGTH + 2;

    private RepairFrame() {}

    /** All that comes between the header and the symbol. */
    public static int prefixBytes(int bitmapSpan, boolean hasHorizon) {
        return OPTIONS + (hasHorizon ? 2 : 0) + Bitmap.bytesFor(bitmapSpan);
    }

    /** Writes the header, with Duration 0. */
    public static Frame header(Frame into, long sender, Flight flight) {
        Label.header(into, CodePoints.SYMBOL_CONCEALMENT, sender, flight.outflow(), flight.first())
                .setFlag(flight.coversSources() ? Frame.RETRY | Frame.FROM_DS : Frame.RETRY, true);
        return into;
    }

    /**
     * Adds to a header all that comes before the symbol.
     *
     * @param namesLive whether to write the bitmap even if it says nothing, so that the frame's length is known ahead
     */
    public static Frame append(Frame into, Flight flight, int horizon, Repair repair, boolean namesLive) {
        boolean hasHorizon = horizon != Streams.NO_HORIZON;
        boolean hasLive = namesLive || repair.live.count() < repair.span;
        int flags = (repair.isClosed ? CLOSED : 0)
                | (repair.isOldest ? OLDEST : 0)
                | (hasHorizon ? HAS_HORIZON : 0)
                | (hasLive ? HAS_LIVE : 0);
        Label.append(into, flight.outflow(), flight.first(), flags);
        int body = into.bodyOffset();
        into.writeByte(body + SPAN, repair.span);
        into.writeByte(body + ROW, repair.row);
        into.writeShort(body + CODED_LENGTH, repair.codedLength);
        if (hasHorizon) {
            into.writeShort(body + OPTIONS, horizon);
        }
        into.setLength(repair.live.write(into.bytes(), body + prefixBytes(0, hasHorizon), hasLive ? repair.span : 0));
        return into;
    }

    /** Reads a repair, and returns false if the frame is not a whole one. */
    public static boolean read(Frame frame, Repair into) {
        if (!Label.is(frame, CodePoints.SYMBOL_CONCEALMENT) || frame.bodyLength() < OPTIONS) {
            return false;
        }
        int body = frame.bodyOffset();
        int flags = Label.flags(frame);
        int bitmap = body + prefixBytes(0, (flags & HAS_HORIZON) != 0);
        into.span = frame.readByte(body + SPAN);
        into.offset = bitmap + ((flags & HAS_LIVE) != 0 ? Bitmap.bytesFor(into.span) : 0);
        into.length = frame.length() - into.offset;
        if (into.span == 0
                || into.span > Bitmap.SIZE
                || into.length < 0
                || into.length > Frame.MAX_MSDU_BYTES + (frame.hasFlag(Frame.FROM_DS) ? Address.BYTES : 0)) {
            return false;
        }
        if ((flags & HAS_LIVE) != 0) {
            into.live.read(frame.bytes(), bitmap, into.span);
        } else {
            into.live.fill(into.span);
        }
        into.isClosed = (flags & CLOSED) != 0;
        into.isOldest = (flags & OLDEST) != 0;
        into.row = frame.readByte(body + ROW);
        into.codedLength = frame.readShort(body + CODED_LENGTH);
        into.bytes = frame.bytes();
        return true;
    }

    /** Of a frame that has been read. */
    public static int horizon(Frame repair) {
        return (Label.flags(repair) & HAS_HORIZON) != 0
                ? repair.readShort(repair.bodyOffset() + OPTIONS)
                : Streams.NO_HORIZON;
    }
}
