package org.rollcall.mac.frame;

/** Walks the subframes of an A-MSDU: destination, source, a big-endian length, and that many bytes. */
public final class Amsdu {
    public static final int NONE = -1;
    public static final int HEADER_BYTES = 2 * Address.BYTES + 2;

    private Amsdu() {}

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
