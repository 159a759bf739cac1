package org.rollcall.mac.frame;

/** The start of the body of our action frames: the vendor category, our company ID, and one of our codes. */
public final class VendorAction {
    public static final int PREFIX_BYTES = 5;

    private static final int CATEGORY_VENDOR = 127;

    private VendorAction() {}

    /** Writes the prefix at the start of a frame body. */
    public static void writePrefix(byte[] body, int code) {
        writePrefix(body, 0, code);
    }

    /** The same for a body that begins at an offset. */
    public static void writePrefix(byte[] bytes, int body, int code) {
        bytes[body] = CATEGORY_VENDOR;
        bytes[body + 1] = (byte) (CodePoints.COMPANY_ID >> 16);
        bytes[body + 2] = (byte) (CodePoints.COMPANY_ID >> 8);
        bytes[body + 3] = (byte) CodePoints.COMPANY_ID;
        bytes[body + 4] = (byte) code;
    }

    /** Whether a frame is our action frame with this code. */
    public static boolean is(Frame frame, int code) {
        return frame.length() >= Frame.HEADER_BYTES && frame.kind() == FrameKind.ACTION && hasPrefix(frame, code);
    }

    /** Whether a management frame's body begins as ours with this code does. */
    public static boolean hasPrefix(Frame frame, int code) {
        int body = frame.bodyOffset();
        return frame.length() >= body + PREFIX_BYTES
                && frame.readByte(body) == CATEGORY_VENDOR
                && (frame.readByte(body + 1) << 16 | frame.readByte(body + 2) << 8 | frame.readByte(body + 3))
                        == CodePoints.COMPANY_ID
                && frame.readByte(body + 4) == code;
    }
}
