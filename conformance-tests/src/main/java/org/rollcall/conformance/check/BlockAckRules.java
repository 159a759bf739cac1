package org.rollcall.conformance.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the subframes of an A-MPDU have in common, and the block acks and windows of agreements between two stations. */
final class BlockAckRules {
    private static final long MOST_AMPDU_NANOS = 5_484_000;
    private static final int NUMBERS = 4096;

    // In a compressed BlockAck or its request.
    private static final int STARTING_SEQUENCE = 18;
    private static final int BITMAP = 20;

    /** By the fragment number of a BlockAck, in which 802.11ax and 802.11be give the bitmap's length. */
    private static final Map<Integer, Integer> BITMAP_BYTES = Map.of(0, 8, 4, 32, 8, 64, 10, 128);

    private static final int ADDBA_RESPONSE = 1;

    private record Key(long originator, long recipient, int tid) {}

    private static final class Stream {
        /** The numbers that have been on the air. */
        final BitSet sent = new BitSet();

        /** As last granted; 0 if that was not seen. */
        int window;
    }

    private final Context context;
    private final Verdicts verdicts;
    private final Map<Key, Stream> streams = new LruMap<>();

    /** Of the A-MPDU in hand. */
    private @Nullable ObservedFrame firstSubframe;

    BlockAckRules(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    void check(ObservedFrame frame) {
        firstSubframe = frame.subframeIndex == 0 ? frame : firstSubframe;
        ObservedFrame first = Objects.requireNonNullElse(firstSubframe, frame);
        if (frame.subframeCount > 0 && frame.number - first.number == frame.subframeIndex) {
            checkSubframe(first, frame);
        }
        if (frame.isCompressed(ObservedFrame.BLOCK_ACK)) {
            frame.continues = true;
            checkBlockAck(frame);
        } else if (frame.isOfStream() && frame.isQos()) {
            checkData(first, frame);
        } else if (frame.agreementAction() == ADDBA_RESPONSE) {
            int parameters = frame.word(frame.headerBytes() + 5);
            if (frame.word(frame.headerBytes() + 3) == 0) {
                streamOf(frame.receiver(), frame.sender, parameters >> 2 & 0x0F).window = parameters >> 6;
            }
        }
    }

    private void checkSubframe(ObservedFrame first, ObservedFrame frame) {
        String fault = frame.type() == 2 && !frame.isQos()
                ? "expected QoS data in an A-MPDU; found other data"
                : frame.receiver() != first.receiver() && !(frame.isToGroup() && first.isToGroup())
                        ? "expected the receiver of " + first.name() + ", in the same A-MPDU; found another"
                        : frame.duration() != first.duration()
                                ? "expected Duration " + first.duration() + ", as in " + first.name()
                                        + " of the same A-MPDU; found " + frame.duration()
                                : null;
        verdicts.judge(Rules.AMPDU, frame, fault == null, () -> String.valueOf(fault));
        if (frame == first && frame.isTimed() && frame.subframeCount > 1 && context.isRollcalls(frame)) {
            verdicts.judge(
                    Rules.AMPDU,
                    frame,
                    frame.airtime <= MOST_AMPDU_NANOS,
                    () -> "expected an A-MPDU of at most 5484 us; found " + ObservedFrame.micros(frame.airtime));
        }
    }

    private void checkData(ObservedFrame first, ObservedFrame frame) {
        Stream stream = streamOf(frame.sender, frame.receiver(), frame.tid());
        int number = frame.sequenceControl() >> 4;
        if (frame.isRetry()) {
            verdicts.judge(
                    Rules.RETRY,
                    frame,
                    stream.sent.get(number),
                    () -> "expected Retry clear, since no earlier frame of this TID has its number; found it set",
                    context.missesNothing(),
                    Context.MAYBE_MISSED);
        }
        stream.sent.set(number);
        if (frame.subframeCount == 0 || !frame.asksForAck() || !first.isOfStream() || first.tid() != frame.tid()) {
            return;
        }
        int ahead = Math.floorMod(number - (first.sequenceControl() >> 4), NUMBERS);
        int span = Math.min(ahead, NUMBERS - ahead) + 1;
        // One frame proves nothing: at a VHT or HE rate a lone frame is an A-MPDU too, and needs no agreement.
        if (frame != first) {
            verdicts.judge(
                    Rules.BLOCK_ACK_WINDOW,
                    frame,
                    span <= stream.window,
                    () -> stream.window == 0
                            ? "expected an ADDBA response that grants an agreement for TID " + frame.tid()
                                    + "; found none"
                            : "expected the numbers of an A-MPDU within the agreed window of " + stream.window
                                    + "; found a span of " + span,
                    context.missesNothing() && context.isRollcalls(frame),
                    "the agreement may not be in the capture; give --complete and --protocol");
        }
    }

    private void checkBlockAck(ObservedFrame reply) {
        int bitmapBytes = reply.bytes.length - BITMAP;
        int code = reply.word(STARTING_SEQUENCE) & 0x0F;
        verdicts.judge(
                Rules.BLOCK_ACK,
                reply,
                BITMAP_BYTES.getOrDefault(code, -1) == bitmapBytes,
                () -> "expected a bitmap of 8, 32, 64 or 128 bytes, with fragment number 0, 4, 8 or 10; found "
                        + bitmapBytes + " bytes, with " + code,
                context.isRollcalls(reply) && reply.captured.missingBytes() == 0,
                "the frame is cut, or may end in an FCS or count fragments");
        if (context.missesNothing() && context.isRollcalls(reply)) {
            checkBits(reply);
        }
        ObservedFrame request = context.last.get(reply.receiver());
        boolean isAsked = request != null
                && request.isTimed()
                && reply.isTimed()
                && asks(request, reply)
                && context.followsBySifs(request, reply);
        verdicts.judge(
                Rules.BLOCK_ACK,
                reply,
                isAsked,
                () -> "expected an A-MPDU or a BlockAckReq for this station and TID a SIFS before; found none",
                context.isComplete() && reply.isTimed() && context.isRollcalls(reply),
                Objects.requireNonNullElse(reply.untimed, Context.MAYBE_MISSED));
        if (request != null && isAsked) {
            request.answer = reply;
            if (context.isRollcalls(reply)) {
                context.judgeDuration(
                        Rules.REPLY_DURATION,
                        reply,
                        request.reserved() - reply.phy().sifs() - reply.airtime,
                        () -> "that of " + request.name() + ", less SIFS and itself");
            }
        }
    }

    private void checkBits(ObservedFrame reply) {
        BitSet sent = streamOf(reply.receiver(), reply.sender, reply.tid()).sent;
        int start = reply.word(STARTING_SEQUENCE) >> 4;
        int unsent = BitSet.valueOf(Arrays.copyOfRange(reply.bytes, BITMAP, reply.bytes.length)).stream()
                .map(bit -> (start + bit) % NUMBERS)
                .filter(number -> !sent.get(number))
                .findFirst()
                .orElse(-1);
        verdicts.judge(
                Rules.BLOCK_ACK,
                reply,
                unsent < 0,
                () -> "expected bits only for frames that were sent; found one for number " + unsent);
    }

    private static boolean asks(ObservedFrame request, ObservedFrame reply) {
        return request.isOfStream()
                && request.answer == null
                && request.receiver() == reply.sender
                && request.tid() == reply.tid()
                && (!request.isQos() || (request.subframeCount > 0 && request.asksForAck()));
    }

    private Stream streamOf(long originator, long recipient, int tid) {
        return streams.computeIfAbsent(new Key(originator, recipient, tid), key -> new Stream());
    }
}
