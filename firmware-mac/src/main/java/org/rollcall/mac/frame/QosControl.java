package org.rollcall.mac.frame;

/** Reads the QoS Control field, which {@link Frames#makeQos} writes. */
public final class QosControl {
    private QosControl() {}

    /** Whether a frame is QoS data with all of its header, so that the other methods are safe. */
    public static boolean isIn(Frame frame) {
        return frame.kind() == FrameKind.QOS_DATA && frame.length() >= frame.bodyOffset();
    }

    public static int tid(Frame frame) {
        return firstByte(frame) & 0x0F;
    }

    /** {@link Frames#NORMAL_ACK} or another policy. */
    public static int ackPolicy(Frame frame) {
        return firstByte(frame) >> 5 & 3;
    }

    /** Whether a frame is QoS data whose body is one message, and no A-MSDU. */
    static boolean precedesMessage(Frame frame) {
        return isIn(frame) && (firstByte(frame) & Layout.QOS_AMSDU) == 0 && frame.bodyLength() <= Frame.MAX_MSDU_BYTES;
    }

    public static void setTid(Frame frame, int tid) {
        frame.writeByte(Layout.qosOffset(frame), (firstByte(frame) & 0xF0) | tid);
    }

    private static int firstByte(Frame frame) {
        return frame.readByte(Layout.qosOffset(frame));
    }
}
