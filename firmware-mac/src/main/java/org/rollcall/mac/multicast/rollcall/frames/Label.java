package org.rollcall.mac.multicast.rollcall.frames;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.repair.Outflow;

/** How the body of every first copy on a packet radio, and of every repair, begins: LLC, the stream's life, and a position. */
public final class Label {
    /** LLC for an unnumbered frame between locally administered access points, so that no sniffer reads on. */
    private static final int ACCESS_POINT = 0x5C;

    private static final int UNNUMBERED = 0x03;

    // Offsets in the body.
    private static final int LIFE = 3;
    private static final int POSITION = LIFE + 4;
    private static final int FLAGS = POSITION + 4;
    public static final int BYTES = FLAGS + 1;

    private Label() {}

    /** Writes the header and the label, with Duration 0. Returns the offset after them. */
    public static int write(Frame into, long concealment, long sender, Outflow stream, int position, int flags) {
        return append(header(into, concealment, sender, stream, position), stream, position, flags);
    }

    static Frame header(Frame into, long concealment, long sender, Outflow stream, int position) {
        return Frames.header(into, FrameKind.DATA, concealment, sender, stream.destination(), position);
    }

    /** Adds the label to a header. */
    static int append(Frame into, Outflow stream, int position, int flags) {
        int body = into.bodyOffset();
        into.writeByte(body, ACCESS_POINT);
        into.writeByte(body + 1, ACCESS_POINT);
        into.writeByte(body + 2, UNNUMBERED);
        into.writeInt(body + LIFE, stream.life());
        into.writeInt(body + POSITION, position);
        into.writeByte(body + FLAGS, flags);
        into.setLength(body + BYTES);
        return body + BYTES;
    }

    /** Whether this is a data frame from a station to a concealment address, with a whole label. */
    public static boolean is(Frame frame, long concealment) {
        return frame.receiver() == concealment
                && (frame.kind() == FrameKind.DATA || frame.kind() == FrameKind.QOS_DATA)
                && frame.bodyLength() >= BYTES
                && !Address.isGroup(frame.transmitter());
    }

    public static int life(Frame frame) {
        return frame.readInt(frame.bodyOffset() + LIFE);
    }

    public static int position(Frame frame) {
        return frame.readInt(frame.bodyOffset() + POSITION);
    }

    public static int flags(Frame frame) {
        return frame.readByte(frame.bodyOffset() + FLAGS);
    }
}
