package org.rollcall.mac.family.gcr;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Elements;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** The body of an ADDBA request or response for TID 0 that ends in a GCR Group Address element. */
public final class AddBlockAck {
    public static final int REQUEST = 0;
    public static final int RESPONSE = 1;

    private static final int CATEGORY_BLOCK_ACK = 3;
    private static final int GCR_GROUP_ADDRESS = 189;

    /** A-MSDUs, the immediate policy and TID 0. The size of the window follows. */
    private static final int PARAMETERS = 0b11;

    private static final int WINDOW_SHIFT = 6;

    // Offsets in the body.
    private static final int TOKEN = 2;
    private static final int STATUS = 3;
    private static final int STARTING_SEQUENCE = 7;
    private static final int ELEMENT = 9;
    private static final int GROUP = ELEMENT + Elements.HEADER_BYTES;

    public static final int BODY_BYTES = GROUP + Address.BYTES;

    private AddBlockAck() {}

    /** The agreement has no timeout. */
    public static void writeRequest(Frame body, int token, long group, int startingSequence, int window) {
        write(body, REQUEST, token, group, PARAMETERS | window << WINDOW_SHIFT, 0);
        body.writeShort(STARTING_SEQUENCE, startingSequence << 4);
    }

    /** It accepts. */
    public static void writeResponse(Frame body, int token, long group, int window) {
        write(body, RESPONSE, token, group, 0, PARAMETERS | window << WINDOW_SHIFT);
        body.writeShort(STARTING_SEQUENCE, 0);
    }

    /** Whether a frame is this action, whole and from a station, so that the other readers are safe. */
    public static boolean is(Frame frame, int action) {
        return frame.kind() == FrameKind.ACTION
                && frame.bodyLength() == BODY_BYTES
                && frame.readShort(frame.bodyOffset()) == (CATEGORY_BLOCK_ACK | action << 8)
                && frame.readShort(frame.bodyOffset() + ELEMENT) == (GCR_GROUP_ADDRESS | Address.BYTES << 8)
                && !Address.isGroup(frame.transmitter());
    }

    public static int token(Frame frame) {
        return frame.readByte(frame.bodyOffset() + TOKEN);
    }

    public static long group(Frame frame) {
        return Address.read(frame.bytes(), frame.bodyOffset() + GROUP);
    }

    public static int startingSequence(Frame request) {
        return request.readShort(request.bodyOffset() + STARTING_SEQUENCE) >> 4;
    }

    /** The window that a request asks for or a response grants, or else the reader's own if that is less or none is stated. */
    public static int window(Frame frame, int own) {
        boolean isRequest = frame.readByte(frame.bodyOffset() + 1) == REQUEST;
        int stated = frame.readShort(frame.bodyOffset() + (isRequest ? STATUS : STATUS + 2)) >> WINDOW_SHIFT;
        return stated == 0 ? own : Math.min(stated, own);
    }

    public static boolean accepts(Frame response) {
        return response.readShort(response.bodyOffset() + STATUS) == 0;
    }

    private static void write(Frame body, int action, int token, long group, int firstWord, int secondWord) {
        body.writeShort(0, CATEGORY_BLOCK_ACK | action << 8);
        body.writeByte(TOKEN, token);
        body.writeShort(TOKEN + 1, firstWord);
        body.writeShort(TOKEN + 3, secondWord);
        body.writeShort(ELEMENT, GCR_GROUP_ADDRESS | Address.BYTES << 8);
        Address.write(body.bytes(), GROUP, group);
    }
}
