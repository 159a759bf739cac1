package org.rollcall.mac.receive;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAckAction;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.QosControl;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.link.Replies;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.support.Platform;

/** The ordinary 802.11 receiver of a timed radio, which also sends CTS and ACK, and joins fragments. */
public final class AnsweringReceiver extends Receiver {
    /** Keeps a group's directed copies apart from its own frames in the duplicate filter, since they may interleave. */
    private static final long DIRECTED = 1L << 48;

    private final Replies replies;
    private final Reassembly reassembly;
    private final Frame reply = new Frame(Frame.SHORT_CONTROL_BYTES);

    public AnsweringReceiver(Platform platform, Replies replies, Neighbors neighbors, StationListener listener) {
        super(platform, neighbors, listener);
        this.replies = replies;
        reassembly = new Reassembly(platform.config.reassemblyBuffers, platform.config.maxMessageBytes);
    }

    /** Takes a frame whose receiver is this station. */
    public void onOwnFrame(Frame frame, long endNanos) {
        if (!frame.hasTransmitter() || Address.isGroup(frame.transmitter())) {
            return;
        }
        if (frame.kind() == FrameKind.RTS) {
            if (!replies.isReserved(endNanos)) {
                answer(FrameKind.CTS, frame, endNanos);
            }
        } else if (frame.hasSequenceControl()) {
            if (frame.carriesMessage()) {
                onUnicastData(frame, endNanos);
            } else if (Amsdu.isGroupMessage(frame)) {
                onDirectedCopy(frame, endNanos);
            } else if (frame.kind() != FrameKind.ACTION_NO_ACK) {
                acknowledge(frame, endNanos);
                if (BlockAckAction.is(frame, BlockAckAction.DELETE) && BlockAckAction.isFromOriginator(frame)) {
                    duplicates.forget(frame.transmitter(), DuplicateFilter.streamKey(BlockAckAction.deletedTid(frame)));
                }
            }
            counters.increment(Counter.RECEIVED_FRAGMENT);
        }
    }

    /** For a sequence reset. Streams of QoS data have numbers of their own, which only a DELBA resets. */
    public void forget(long sender) {
        duplicates.forget(sender, DuplicateFilter.ALL_BUT_STREAMS);
        reassembly.forget(sender);
    }

    /** Whether a frame for this station holds a whole message that the program above is to get. */
    boolean isForProgram(Frame frame) {
        return frame.isWholeMessage() || (Amsdu.isGroupMessage(frame) && neighbors.isMemberOf(Amsdu.group(frame)));
    }

    /** Hands up a frame that {@link #isForProgram}, and is known to be no duplicate. */
    void handUp(Frame frame) {
        if (frame.carriesMessage()) {
            deliver(frame);
        } else {
            deliverCopy(frame);
        }
    }

    private void onUnicastData(Frame frame, long endNanos) {
        long sender = frame.transmitter();
        long own = platform.config.address;
        if (!frame.hasFlag(Frame.MORE_FRAGMENTS) && frame.fragmentNumber() == 0) {
            acknowledge(frame, endNanos);
            deliverOnce(frame, own);
            return;
        }
        int cell = duplicates.cellOf(sender, keyOf(frame, own));
        if (duplicates.isDuplicate(cell, frame)) {
            acknowledge(frame, endNanos);
            counters.increment(Counter.FRAME_DUPLICATE);
            return;
        }
        Reassembly.Partial partial = reassembly.placeFor(frame);
        if (partial == null) {
            // The standard would acknowledge it, and so confirm a message that can never be handed up.
            counters.increment(Counter.FRAGMENT_DROPPED);
            return;
        }
        acknowledge(frame, endNanos);
        duplicates.record(cell, frame);
        if (reassembly.append(partial, frame)) {
            listener.onDelivered(
                    Frames.source(frame), Frames.finalDestination(frame), partial.bytes, 0, partial.length);
        }
    }

    /** A group's message that was sent to this station alone. Only a member acknowledges it, since that confirms it. */
    private void onDirectedCopy(Frame frame, long endNanos) {
        long group = Amsdu.group(frame);
        if (!neighbors.isMemberOf(group)) {
            return;
        }
        acknowledge(frame, endNanos);
        // A sender before 802.11n numbers its copies by their group, and gives them TID 0.
        int tid = QosControl.tid(frame);
        if (isNew(frame, tid == 0 ? group | DIRECTED : DuplicateFilter.streamKey(tid))) {
            deliverCopy(frame);
        }
    }

    private void deliverCopy(Frame frame) {
        counters.increment(Counter.GROUP_RECEIVED_FRAME);
        listener.onDelivered(
                Amsdu.source(frame),
                Amsdu.group(frame),
                frame.bytes(),
                Amsdu.messageOffset(frame),
                frame.length() - Amsdu.messageOffset(frame));
    }

    private void acknowledge(Frame frame, long endNanos) {
        if (frame.kind() != FrameKind.QOS_DATA
                || !QosControl.isIn(frame)
                || QosControl.ackPolicy(frame) == Frames.NORMAL_ACK) {
            answer(FrameKind.ACK, frame, endNanos);
        }
    }

    private void answer(int kind, Frame request, long endNanos) {
        answer(kind, request.transmitter(), request, endNanos);
    }

    /** See {@link Mac#answer}. */
    public void answer(int kind, long receiver, Frame request, long endNanos) {
        if (replies.canReply()) {
            int sifsNanos = platform.phy.sifsNanos();
            int duration = Durations.ofReply(request.reservedNanos(), sifsNanos, platform.replyAirtimeNanos);
            reply.begin(kind, duration, receiver, Frame.SHORT_CONTROL_BYTES);
            replies.reply(reply, platform.controlRate, endNanos + sifsNanos);
        }
    }
}
