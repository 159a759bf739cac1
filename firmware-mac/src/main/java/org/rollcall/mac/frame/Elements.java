package org.rollcall.mac.frame;

/** Walks information elements: an id, a length, and that many bytes. */
public final class Elements {
    public static final int NONE = -1;
    public static final int HEADER_BYTES = 2;

    private Elements() {}

    /** Where the element at an offset ends, or {@link #NONE} if no whole one is there. */
    public static int end(Frame frame, int at) {
        if (at + HEADER_BYTES > frame.length()) {
            return NONE;
        }
        int end = at + HEADER_BYTES + frame.readByte(at + 1);
        return end <= frame.length() ? end : NONE;
    }

    /** The offset of the content of the first whole element with this id. Its length is the byte before that. */
    public static int find(Frame frame, int first, int id) {
        for (int at = first; end(frame, at) != NONE; at = end(frame, at)) {
            if (frame.readByte(at) == id) {
                return at + HEADER_BYTES;
            }
        }
        return NONE;
    }
}
