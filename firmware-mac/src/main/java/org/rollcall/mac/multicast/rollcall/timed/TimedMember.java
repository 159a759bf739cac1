package org.rollcall.mac.multicast.rollcall.timed;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.repair.ReceiveWindow;
import org.rollcall.mac.multicast.rollcall.repair.RepairReceiver;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.window.Bitmap;

/** Reads first copies, repairs and calls for the {@link RepairReceiver}, and replies in its slot. */
public final class TimedMember implements Member {
    private final Mac mac;
    private final RepairReceiver receiver;
    private final Contenders contenders;
    private final Frame reply = new Frame(ControlFrames.answerBytes(Bitmap.SIZE));
    private final Bitmap live = new Bitmap();
    private final int sifsNanos;

    /** The start of the frame in hand. Its end would not do: a long frame may outlast its sender's restart and quiet time. */
    private long heardNanos;

    public TimedMember(Mac mac, RepairReceiver receiver, Contenders contenders) {
        this.mac = mac;
        this.receiver = receiver;
        this.contenders = contenders;
        sifsNanos = mac.phy().sifsNanos();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        contenders.note(frame, reception.endNanos());
        if (!Address.isGroup(frame.receiver())) {
            return false;
        }
        heardNanos = reception.startNanos();
        if (ControlFrames.isClear(frame)) {
            onClear(frame, reception.endNanos());
        } else if (ControlFrames.isCall(frame)) {
            onCall(frame, reception.endNanos());
        } else if (RepairFrame.is(frame)) {
            onRepair(frame);
        } else if (frame.hasFlag(Frame.MORE_DATA) && mac.wants(frame)) {
            onFirstCopy(frame);
        } else {
            return false;
        }
        return true;
    }

    private void onFirstCopy(Frame data) {
        mac.count(Counter.RECEIVED_FRAGMENT);
        ReceiveWindow window = receiver.windowOf(data.transmitter(), data.receiver(), mac.nowNanos());
        receiver.onFirstCopy(
                window, data.sequenceNumber(), data.bytes(), data.bodyOffset(), data.bodyLength(), heardNanos);
    }

    private void onRepair(Frame repair) {
        int span = RepairFrame.span(repair);
        RepairFrame.live(repair, live);
        ReceiveWindow window = turnTo(
                repair.transmitter(), repair.address3(), repair.sequenceNumber(), span, RepairFrame.horizon(repair));
        if (window == null) {
            return;
        }
        mac.count(Counter.RECEIVED_FRAGMENT);
        int offset = RepairFrame.symbolOffset(repair);
        int row = RepairFrame.row(repair);
        int codedLength = RepairFrame.codedLength(repair);
        if (!receiver.onRepair(window, row, codedLength, repair.bytes(), offset, repair.length() - offset)) {
            mac.count(Counter.FRAME_DUPLICATE);
        }
    }

    private void onCall(Frame call, long endNanos) {
        ControlFrames.live(call, live);
        ReceiveWindow window = turnTo(
                CodedControl.transmitter(call),
                call.receiver(),
                ControlFrames.first(call),
                ControlFrames.span(call),
                ControlFrames.horizon(call));
        if (window == null) {
            return;
        }
        int slot = ControlFrames.slotOf(call, mac.address());
        if (slot >= 0 && mac.canReply()) {
            int heard = contenders.bits(mac.nowNanos());
            ControlFrames.answer(reply, call, mac.address(), receiver.lack(window), heard, window.handedUp());
            replyInSlot(call, slot, 0, endNanos);
        }
    }

    private void onClear(Frame clear, long endNanos) {
        long sender = CodedControl.transmitter(clear);
        int slot = ControlFrames.slotOf(clear, mac.address());
        if (slot >= 0 && mac.canReply() && mac.isNavClearFor(sender)) {
            Frames.cts(reply, sender, 0);
            replyInSlot(clear, slot, ControlFrames.burstNanos(clear), endNanos);
        }
    }

    /** A slot that lies outside its frame's reservation is not used. */
    private void replyInSlot(Frame request, int slot, int extraNanos, long endNanos) {
        long waitNanos = sifsNanos + (long) slot * ControlFrames.slotNanos(request);
        long leftNanos = request.reservedNanos() - waitNanos - ControlFrames.airtimeNanos(mac, reply.length());
        if (leftNanos >= 0) {
            reply.setDuration(Durations.covering(leftNanos + extraNanos));
            mac.reply(reply, mac.controlRate(), endNanos + waitNanos);
        }
    }

    /** Null if the sender's window is not for this station, or spans more than it can follow. */
    private @Nullable ReceiveWindow turnTo(long sender, long group, int first, int span, int horizon) {
        if (!mac.isMemberOf(group)) {
            return null;
        }
        ReceiveWindow window = receiver.windowOf(sender, group, mac.nowNanos());
        long horizonNanos = heardNanos - horizon * RepairFrame.HORIZON_UNIT_NANOS;
        return receiver.turnTo(window, first, span, live, horizonNanos, heardNanos) ? window : null;
    }
}
