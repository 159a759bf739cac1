package org.rollcall.mac.frame;

/** Where the optional fields of a header lie. All of it follows from the two bytes of frame control. */
public final class Layout {
    /** The offset of a field that the frame does not have. */
    public static final int ABSENT = -1;

    public static final int QOS_AMSDU = 0x80;

    private static final int QOS_SUBTYPE_BIT = 0x08;
    private static final int QOS_BYTES = 2;
    private static final int HT_CONTROL_BYTES = 4;

    /** After a control wrapper's receiver address and the frame control that it carries. */
    private static final int WRAPPER_HT_CONTROL = Frame.SHORT_CONTROL_BYTES + 2;

    private Layout() {}

    /** The length of the header. The readers of optional fields are safe once the frame is this long. */
    public static int headerBytes(Frame frame) {
        int htControl = htControlOffset(frame);
        if (htControl != ABSENT) {
            return htControl + HT_CONTROL_BYTES;
        }
        if (frame.hasSequenceControl()) {
            return afterQos(frame);
        }
        return frame.hasTransmitter() ? Frame.LONG_CONTROL_BYTES : Frame.SHORT_CONTROL_BYTES;
    }

    /** Whether a frame is of protocol version 0, and holds all of its header. */
    public static boolean hasWholeHeader(Frame frame) {
        return frame.isReadable() && frame.length() >= headerBytes(frame);
    }

    /** A data frame with both DS flags has a fourth address. */
    public static int address4Offset(Frame frame) {
        boolean present =
                frame.type() == FrameKind.TYPE_DATA && frame.hasFlag(Frame.TO_DS) && frame.hasFlag(Frame.FROM_DS);
        return present ? Frame.HEADER_BYTES : ABSENT;
    }

    public static int qosOffset(Frame frame) {
        boolean present = frame.type() == FrameKind.TYPE_DATA && (frame.subtype() & QOS_SUBTYPE_BIT) != 0;
        return present ? afterAddresses(frame) : ABSENT;
    }

    /** The Order flag announces HT control in management and QoS frames. A control wrapper always has it. */
    public static int htControlOffset(Frame frame) {
        if (frame.kind() == FrameKind.CONTROL_WRAPPER) {
            return WRAPPER_HT_CONTROL;
        }
        boolean present =
                frame.hasFlag(Frame.ORDER) && (frame.type() == FrameKind.TYPE_MANAGEMENT || qosOffset(frame) != ABSENT);
        return present ? afterQos(frame) : ABSENT;
    }

    private static int afterAddresses(Frame frame) {
        return Frame.HEADER_BYTES + (address4Offset(frame) == ABSENT ? 0 : Address.BYTES);
    }

    private static int afterQos(Frame frame) {
        return afterAddresses(frame) + (qosOffset(frame) == ABSENT ? 0 : QOS_BYTES);
    }
}
