package org.rollcall.mac.frame;

/** The bodies of the action frames that begin and end a block ack agreement between two stations. */
public final class BlockAckAction {
    // The actions: ADDBA request, ADDBA response and DELBA.
    public static final int REQUEST = 0;
    public static final int RESPONSE = 1;
    public static final int DELETE = 2;

    // A DELBA's reason codes.
    public static final int ENDED = 37;
    public static final int NEVER_SET_UP = 38;
    public static final int TIMED_OUT = 39;

    /** The longest body. */
    public static final int MOST_BYTES = 9;

    private static final int DELETE_BYTES = 6;
    private static final int CATEGORY_BLOCK_ACK = 3;
    private static final int GCR_GROUP_ADDRESS = 189;
    private static final int STATUS_DECLINED = 37;

    /** In the parameters: A-MSDUs are allowed, and block acks are immediate. */
    private static final int AMSDU_AND_IMMEDIATE = 0b11;

    private static final int INITIATOR = 1 << 11;

    // Offsets in the body.
    private static final int TOKEN = 2;
    private static final int FIRST_WORD = 3;
    private static final int SECOND_WORD = 5;
    private static final int THIRD_WORD = 7;
    private static final int DELETE_PARAMETERS = 2;
    private static final int REASON = 4;

    private BlockAckAction() {}

    /** The agreement has no timeout. */
    public static void writeRequest(Frame body, int token, int tid, int window, int startingSequence) {
        writeAdd(body, REQUEST, token, parameters(tid, window), 0, startingSequence << 4);
    }

    /** A window of 0 declines. */
    public static void writeResponse(Frame body, int token, int tid, int window) {
        writeAdd(body, RESPONSE, token, window == 0 ? STATUS_DECLINED : 0, parameters(tid, window), 0);
    }

    public static void writeDelete(Frame body, int tid, boolean isFromOriginator, int reason) {
        body.writeShort(0, CATEGORY_BLOCK_ACK | DELETE << 8);
        body.writeShort(DELETE_PARAMETERS, tid << 12 | (isFromOriginator ? INITIATOR : 0));
        body.writeShort(REASON, reason);
        body.setLength(DELETE_BYTES);
    }

    /** Whether a frame is this action, whole, and not about a group, so that the other readers are safe. */
    public static boolean is(Frame frame, int action) {
        int bytes = action == DELETE ? DELETE_BYTES : MOST_BYTES;
        return frame.kind() == FrameKind.ACTION
                && frame.bodyLength() >= bytes
                && word(frame, 0) == (CATEGORY_BLOCK_ACK | action << 8)
                && (frame.bodyLength() == bytes || frame.readByte(frame.bodyOffset() + bytes) != GCR_GROUP_ADDRESS)
                && !frame.hasFlag(Frame.PROTECTED)
                && !Address.isGroup(frame.transmitter());
    }

    /** Of a request or a response. */
    public static int token(Frame frame) {
        return frame.readByte(frame.bodyOffset() + TOKEN);
    }

    /** Of a request or a response. */
    public static int tid(Frame frame) {
        return parameters(frame) >> 2 & 0x0F;
    }

    /** The window that is asked for or granted. It is 0 in a request that leaves the choice, and in a response that declines. */
    public static int window(Frame frame) {
        return isResponse(frame) && word(frame, FIRST_WORD) != 0 ? 0 : parameters(frame) >> 6;
    }

    public static int startingSequence(Frame request) {
        return word(request, THIRD_WORD) >> 4;
    }

    public static int deletedTid(Frame delete) {
        return word(delete, DELETE_PARAMETERS) >> 12;
    }

    /** Whether a DELBA comes from the sender of the data. */
    public static boolean isFromOriginator(Frame delete) {
        return (word(delete, DELETE_PARAMETERS) & INITIATOR) != 0;
    }

    public static int reason(Frame delete) {
        return word(delete, REASON);
    }

    private static int parameters(int tid, int window) {
        return AMSDU_AND_IMMEDIATE | tid << 2 | window << 6;
    }

    private static int parameters(Frame frame) {
        return word(frame, isResponse(frame) ? SECOND_WORD : FIRST_WORD);
    }

    private static boolean isResponse(Frame frame) {
        return word(frame, 0) >> 8 == RESPONSE;
    }

    private static int word(Frame frame, int offset) {
        return frame.readShort(frame.bodyOffset() + offset);
    }

    private static void writeAdd(Frame body, int action, int token, int first, int second, int third) {
        body.writeShort(0, CATEGORY_BLOCK_ACK | action << 8);
        body.writeByte(TOKEN, token);
        body.writeShort(FIRST_WORD, first);
        body.writeShort(SECOND_WORD, second);
        body.writeShort(THIRD_WORD, third);
        body.setLength(MOST_BYTES);
    }
}
