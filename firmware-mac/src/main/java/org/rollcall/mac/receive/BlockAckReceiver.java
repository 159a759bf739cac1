package org.rollcall.mac.receive;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.BlockAckAction;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.QosControl;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/**
 * Grants block ack agreements, puts their frames in order, and answers with block acks. When its table is full it declines,
 * unless an agreement has long been silent.
 */
public final class BlockAckReceiver implements Timer.Listener {
    /** After this silence an agreement may lose its place. Our senders renew theirs after half of it. */
    private static final long DISUSED_NANOS = 20_000_000_000L;

    /** After this silence, frames no longer wait for those before them: their sender is taken to be gone. */
    private static final long STALLED_NANOS = 1_000_000_000;

    private final Mac mac;
    private final AnsweringReceiver receiver;
    private final AgreementNotices notices;
    private final ReorderWindow[] windows;
    private final int mostSize;
    private final Timer timer;
    private final Frame blockAck = new Frame(CompressedBlockAck.MOST_BYTES);

    private boolean isTimerSet;
    private boolean hasEvicted;
    private @Nullable ReorderWindow lastFound;

    /** The agreement that the aggregate in hand has asked about, and what that aggregate reserves. */
    private @Nullable ReorderWindow asked;

    private int askedNanos;

    /** {@code unicasts} carries its ADDBA responses and DELBAs. */
    public BlockAckReceiver(Mac mac, AnsweringReceiver receiver, MessageUnicast.Source unicasts) {
        StationConfig config = receiver.platform.config;
        this.mac = mac;
        this.receiver = receiver;
        notices = new AgreementNotices(mac, unicasts, config.maxAgreements);
        timer = mac.newTimer(this);
        // The frame that fills a gap needs no buffer.
        mostSize = Math.min(mac.blockAckWindow() - 1, config.reorderBuffers) + 1;
        int dsFlag = receiver.platform.dsFlag;
        HeldFrames buffers = new HeldFrames(
                config.reorderBuffers,
                Amsdu.MESSAGE + config.maxMessageBytes,
                dsFlag == 0 ? 0 : dsFlag ^ (Frame.TO_DS | Frame.FROM_DS),
                config.allocatesOnDemand());
        windows = new ReorderWindow[config.maxAgreements];
        for (int index = 0; index < windows.length; index++) {
            windows[index] = new ReorderWindow(receiver, buffers, mostSize);
        }
    }

    /** Sees each frame for this station before the ordinary receiver, and returns whether that is to leave it alone. */
    public boolean onOwnFrame(Frame frame, Reception reception) {
        if (QosControl.isIn(frame)) {
            return !Address.isGroup(frame.transmitter()) && onData(frame, reception);
        }
        if (reception.isSubframe()) {
            // Its ACK would have to wait for the aggregate's end.
            return true;
        }
        if (CompressedBlockAck.is(frame, FrameKind.BLOCK_ACK_REQUEST)) {
            ReorderWindow window = findOrDeny(frame.transmitter(), CompressedBlockAck.tid(frame));
            if (window != null) {
                window.onRequest(BlockAck.startingSequence(frame));
                answer(window, frame.reservedNanos(), reception.endNanos());
            }
        } else if (BlockAckAction.is(frame, BlockAckAction.REQUEST)) {
            onAddRequest(frame);
        } else if (BlockAckAction.is(frame, BlockAckAction.DELETE) && BlockAckAction.isFromOriginator(frame)) {
            ReorderWindow window = find(frame.transmitter(), BlockAckAction.deletedTid(frame));
            if (window != null) {
                window.close();
            }
        }
        return false;
    }

    public void onAggregateEnd(long endNanos) {
        if (asked != null) {
            answer(asked, askedNanos, endNanos);
            asked = null;
        }
    }

    @Override
    public void onTimer() {
        long dueNanos = Clock.NEVER;
        for (ReorderWindow window : windows) {
            if (window.holdsAny() && window.heardNanos + STALLED_NANOS > mac.nowNanos()) {
                dueNanos = Math.min(dueNanos, window.heardNanos + STALLED_NANOS);
            } else {
                window.skipGaps();
            }
        }
        isTimerSet = dueNanos != Clock.NEVER;
        timer.set(dueNanos);
    }

    private boolean onData(Frame frame, Reception reception) {
        int policy = QosControl.ackPolicy(frame);
        boolean needsAgreement =
                policy == Frames.BLOCK_ACK_LATER || (reception.isSubframe() && policy != Frames.NO_ACK);
        ReorderWindow window = needsAgreement
                ? findOrDeny(frame.transmitter(), QosControl.tid(frame))
                : find(frame.transmitter(), QosControl.tid(frame));
        if (window == null) {
            return needsAgreement;
        }
        mac.count(Counter.RECEIVED_FRAGMENT);
        boolean hasIt = window.onData(frame);
        if (window.holdsAny() && !isTimerSet) {
            isTimerSet = true;
            timer.set(mac.nowNanos() + STALLED_NANOS);
        }
        if (policy == Frames.NORMAL_ACK && reception.isSubframe()) {
            asked = window;
            askedNanos = frame.reservedNanos();
        } else if (policy == Frames.NORMAL_ACK && hasIt) {
            receiver.answer(FrameKind.ACK, frame.transmitter(), frame, reception.endNanos());
        }
        return true;
    }

    private void onAddRequest(Frame request) {
        long originator = request.transmitter();
        int tid = BlockAckAction.tid(request);
        ReorderWindow window = find(originator, tid);
        window = window != null ? window : vacancy();
        int size = 0;
        if (window == null) {
            mac.count(Counter.TABLE_FULL);
        } else {
            int wanted = BlockAckAction.window(request);
            size = Math.min(wanted == 0 ? CompressedBlockAck.SHORT_BITS : wanted, mostSize);
            window.open(originator, tid, size, BlockAckAction.startingSequence(request));
            window.heardNanos = mac.nowNanos();
        }
        notices.respond(originator, tid, BlockAckAction.token(request), size);
    }

    private void answer(ReorderWindow window, int reservedNanos, long endNanos) {
        if (mac.canReply()) {
            int sifsNanos = mac.phy().sifsNanos();
            int airtimeNanos = mac.controlRate().airtimeNanos(CompressedBlockAck.airBytes(window.size()));
            window.writeBlockAck(blockAck, mac.address())
                    .setDuration(Durations.ofReply(reservedNanos, sifsNanos, airtimeNanos));
            mac.reply(blockAck, mac.controlRate(), endNanos + sifsNanos);
        }
    }

    /** Once it has dropped an agreement, it cannot vouch that a stranger's frames are new to it. */
    private @Nullable ReorderWindow findOrDeny(long originator, int tid) {
        ReorderWindow window = find(originator, tid);
        if (window == null) {
            notices.deny(originator, tid, hasEvicted ? BlockAckAction.TIMED_OUT : BlockAckAction.NEVER_SET_UP);
        }
        return window;
    }

    private @Nullable ReorderWindow find(long originator, int tid) {
        ReorderWindow found = lastFound;
        for (int index = 0; found == null || found.originator != originator || found.tid != tid; index++) {
            if (index == windows.length) {
                return null;
            }
            found = windows[index];
        }
        found.heardNanos = mac.nowNanos();
        lastFound = found;
        return found;
    }

    private @Nullable ReorderWindow vacancy() {
        ReorderWindow stalest = null;
        for (ReorderWindow window : windows) {
            if (window.originator == Address.NONE) {
                return window;
            }
            stalest = stalest == null || window.heardNanos < stalest.heardNanos ? window : stalest;
        }
        if (stalest == null || mac.nowNanos() - stalest.heardNanos < DISUSED_NANOS) {
            return null;
        }
        hasEvicted = true;
        return stalest;
    }
}
