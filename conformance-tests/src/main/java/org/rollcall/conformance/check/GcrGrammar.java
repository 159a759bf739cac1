package org.rollcall.conformance.check;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** 802.11aa's concealed frames, and its block acks for a group. */
final class GcrGrammar implements Grammar {
    private static final String SOURCE = "802.11, groupcast with retries";
    private static final Rule CONCEALMENT = new Rule(
            "gcr-concealment",
            "A frame to the concealment address is an A-MSDU whose subframes are for a group",
            SOURCE);
    private static final Rule BLOCK_ACK = new Rule(
            "gcr-block-ack",
            "A GCR BlockAck comes a SIFS after its request, with the same group and starting number",
            SOURCE);
    static final List<Rule> RULES = List.of(CONCEALMENT, BLOCK_ACK);

    private static final int VARIANT = 6;
    private static final int REQUEST_BYTES = 26;
    private static final int STARTING_SEQUENCE = 18;
    private static final int GROUP = 20;

    /** By the fragment number of a BlockAck, in which 802.11ax and 802.11be give the bitmap's length. */
    private static final Map<Integer, Integer> BITMAP_BYTES = Map.of(0, 8, 4, 32, 8, 64, 10, 128);

    private final Context context;

    GcrGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.isGcrConcealed() && !frame.isProtected() && frame.captured.missingBytes() == 0) {
            context.verdicts.judge(
                    CONCEALMENT,
                    frame,
                    frame.enclosesGroupMessage(),
                    () ->
                            "expected QoS data with the A-MSDU bit, and whole subframes for a group; found another frame");
        } else if (isGcr(frame, ObservedFrame.BLOCK_ACK)) {
            checkBlockAck(frame);
        }
        return false;
    }

    private void checkBlockAck(ObservedFrame reply) {
        reply.continues = true;
        ObservedFrame request = context.last.get(reply.receiver());
        boolean isAsked = request != null
                && isGcr(request, ObservedFrame.BLOCK_ACK_REQUEST)
                && request.receiver() == reply.sender
                && request.isTimed()
                && reply.isTimed()
                && context.followsBySifs(request, reply);
        if (request == null || !isAsked) {
            context.verdicts.judge(
                    BLOCK_ACK,
                    reply,
                    false,
                    () -> "expected a GCR BlockAckReq for this station a SIFS before; found none",
                    context.isComplete() && reply.isTimed(),
                    Objects.requireNonNullElse(reply.untimed, Context.MAYBE_MISSED));
            return;
        }
        request.answer = reply;
        int bitmapBytes = reply.bytes.length - REQUEST_BYTES;
        int code = reply.word(STARTING_SEQUENCE) & 0x0F;
        boolean isAbout = request.word(STARTING_SEQUENCE) >> 4 == reply.word(STARTING_SEQUENCE) >> 4
                && request.address(GROUP) == reply.address(GROUP);
        context.verdicts.judge(
                BLOCK_ACK,
                reply,
                isAbout && BITMAP_BYTES.getOrDefault(code, -1) == bitmapBytes,
                () -> isAbout
                        ? "expected a bitmap of 8, 32, 64 or 128 bytes, with fragment number 0, 4, 8 or 10; found "
                                + bitmapBytes + " bytes, with " + code
                        : "expected the starting number and the group of " + request.name() + "; found others");
    }

    private static boolean isGcr(ObservedFrame frame, int kind) {
        return frame.kind() == kind && frame.bytes.length >= REQUEST_BYTES && (frame.bytes[16] >> 1 & 0x0F) == VARIANT;
    }
}
