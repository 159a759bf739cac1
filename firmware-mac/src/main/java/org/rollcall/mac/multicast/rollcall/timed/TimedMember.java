package org.rollcall.mac.multicast.rollcall.timed;

import static java.util.Objects.requireNonNull;

import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.frames.Findings;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.multicast.rollcall.frames.RepairReader;
import org.rollcall.mac.multicast.rollcall.late.LateAnswerer;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.Inflows;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.TimedPacketChannel;
import org.rollcall.mac.window.Bitmap;

/** Reads first copies, repairs and calls for the {@link RepairReceiver}, and replies in its slot. */
public final class TimedMember implements Member {
    private final Mac mac;
    private final RepairReceiver receiver;
    private final Status own;
    private final Contenders contenders;
    private final AirShare share;
    private final Lives lives;
    private final RepairReader repairs;
    private final LateAnswerer answerer;
    private final Question question = new Question();
    private final Findings findings = new Findings();
    private final Frame reply = new Frame(ControlFrames.FINDINGS + Findings.mostBytes(Call.MOST_WINDOWS));
    private final Bitmap scratch = new Bitmap();
    /** Behind an access point: a first copy as the code covers it, with its source after it. */
    private final byte[] withSource;

    private final TrialFrame trial = new TrialFrame();
    private final int sifsNanos;
    private final int accessNanos;
    private final long address;

    public TimedMember(
            Mac mac, Inflows inflows, RepairReceiver receiver, Status own, Contenders contenders, AirShare share) {
        this.mac = mac;
        this.receiver = receiver;
        this.own = own;
        this.contenders = contenders;
        this.share = share;
        lives = new Lives(inflows, share);
        repairs = new RepairReader(mac, lives, receiver);
        answerer = new LateAnswerer(mac, lives, inflows.capacity(), receiver, own, false);
        answerer.sendOn(new TimedPacketChannel(mac, answerer, NextWindow.KEEP));
        sifsNanos = mac.phy().sifsNanos();
        accessNanos = mac.phy().meanAccessNanos();
        address = mac.address();
        withSource = new byte[mac.sourceBytes() == 0 ? 0 : Frame.MAX_MSDU_BYTES + Address.BYTES];
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        contenders.note(frame, reception.endNanos());
        lives.onFrameStart(reception.startNanos());
        if (frame.kind() == FrameKind.DATA || frame.kind() == FrameKind.QOS_DATA) {
            return repairs.onFrame(frame) || onData(frame, reception);
        }
        if (!Address.isGroup(frame.receiver())) {
            return false;
        }
        if (ControlFrames.isClear(frame)) {
            onClear(frame, reception);
            return true;
        }
        int members = ControlFrames.membersOfCall(frame);
        if (members >= 0) {
            onCall(frame, members, reception);
        }
        if (members < 0 && TrialFrame.is(frame) && mac.isMemberOf(frame.receiver())) {
            trial.count(frame);
        }
        return members >= 0 || answerer.onFrame(frame, reception.rssiCentiDbm(), 0);
    }

    /** Returns whether it is a first copy for this member. */
    private boolean onData(Frame data, Reception reception) {
        Rate rate = requireNonNull(reception.rate());
        int nanos = reception.isSubframe()
                ? Aggregate.subframeNanos(rate, data.length())
                : (int) (reception.endNanos() - reception.startNanos()) + accessNanos;
        if (data.receiver() == address) {
            share.onUrgentData(nanos);
            return false;
        }
        boolean isToGroup = Address.isGroup(data.receiver());
        if (!isToGroup || !data.hasFlag(Frame.MORE_DATA)) {
            share.onForeignData(nanos, mac.nowNanos());
            if (isToGroup) {
                lives.onPlain(data.transmitter(), data.receiver());
            }
            return false;
        }
        share.onFirstCopy(data.transmitter(), nanos, mac.nowNanos());
        if (!mac.wants(data)) {
            return false;
        }
        mac.count(Counter.RECEIVED_FRAGMENT);
        Inflow inflow = lives.onFirstCopy(data.transmitter(), data.receiver(), data.sequenceNumber(), rate);
        int length = data.bodyLength();
        if (withSource.length == 0) {
            receiver.onPiece(inflow, inflow.end() - 1, length, data.bytes(), data.bodyOffset());
        } else {
            System.arraycopy(data.bytes(), data.bodyOffset(), withSource, 0, length);
            Address.write(withSource, length, Frames.source(data));
            receiver.onPiece(inflow, inflow.end() - 1, length + Address.BYTES, withSource, 0);
        }
        return true;
    }

    private void onCall(Frame call, int members, Reception reception) {
        if (!mac.isMemberOf(call.receiver())) {
            return;
        }
        long sender = CodedControl.transmitter(call);
        question.read(call, ControlFrames.QUESTION, sender, lives, receiver, scratch);
        int slot = ControlFrames.slotOf(call, members, address);
        int room = ControlFrames.room(call);
        if (slot >= 0 && room >= Findings.briefBytes(question.count()) && mac.canReply()) {
            ControlFrames.answer(reply, sender, address, question.number(), contenders.bits(mac.nowNanos()));
            findings.append(reply, ControlFrames.FINDINGS + room, question, receiver, own, reception.rssiCentiDbm());
            reply.setFlag(Frame.MORE_DATA, trial.hasPassed(sender, question.number()));
            if (ControlFrames.usesUnits(call)) {
                replyInUnit(call, slot, ControlFrames.FINDINGS + room, reception.endNanos());
            } else {
                replyInSlot(call, slot, 0, reception);
            }
        }
    }

    private void onClear(Frame clear, Reception reception) {
        long sender = CodedControl.transmitter(clear);
        int slot = ControlFrames.slotOf(clear, ControlFrames.GUARDS, address);
        if (slot >= 0 && mac.canReply() && mac.isNavClearFor(sender)) {
            Frames.cts(reply, sender, 0);
            replyInSlot(clear, slot, ControlFrames.burstNanos(clear), reception);
        }
    }

    /** Answers that go at once must end at once, so each is filled up with zeros. */
    private void replyInUnit(Frame call, int unit, int length, long endNanos) {
        int mcs = ControlFrames.answerMcs(call);
        if (!mac.radio().has(Capability.TRIGGERS)
                || unit >= Math.min(mac.phy().resourceUnits(), Phy.MAX_SUBCHANNELS)
                || mcs > ControlFrames.MOST_ANSWER_MCS
                || length + Phy.FCS_BYTES > Phy.MAX_TRIGGERED_FRAME_BYTES) {
            return;
        }
        for (int at = reply.length(); at < length; at++) {
            reply.writeByte(at, 0);
        }
        reply.setLength(length);
        Rate rate = mac.phy().triggerRate(mcs);
        if (sifsNanos + rate.subchannelAirtimeNanos(length + Phy.FCS_BYTES) <= call.reservedNanos()) {
            mac.replyOn(unit, reply, rate, endNanos + sifsNanos);
        }
    }

    /** A reply goes at its request's rate. A slot that lies outside its frame's reservation is not used. */
    private void replyInSlot(Frame request, int slot, int extraNanos, Reception reception) {
        Rate rate = requireNonNull(reception.rate());
        long waitNanos = sifsNanos + (long) slot * ControlFrames.slotNanos(request);
        long leftNanos = request.reservedNanos() - waitNanos - rate.airtimeNanos(reply.length() + Phy.FCS_BYTES);
        if (leftNanos >= 0) {
            reply.setDuration(Durations.covering(leftNanos + extraNanos));
            mac.reply(reply, rate, reception.endNanos() + waitNanos);
        }
    }
}
