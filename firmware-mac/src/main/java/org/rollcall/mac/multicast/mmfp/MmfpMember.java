package org.rollcall.mac.multicast.mmfp;

import org.rollcall.hal.Wake;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.listed.ListedMember;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Timer;

final class MmfpMember extends ListedMember implements Timer.Listener {
    private final ReplySchedule slots;
    private final Timer timer;
    private final Frame reply = new Frame(Frame.SHORT_CONTROL_BYTES);

    private long listedNanos;

    MmfpMember(Mac mac, ReplySchedule slots, RtsOptions options) {
        super(mac, slots, options);
        this.slots = slots;
        timer = mac.newTimer(this);
    }

    @Override
    public int wakeOn() {
        return announcement.isOpen() && announcement.hadMessage() ? Wake.IDLE : 0;
    }

    @Override
    protected boolean isList(Frame frame) {
        return MemberListFrame.is(frame, CodePoints.CONTROL_POLL);
    }

    @Override
    protected long beforeDataNanos(Frame poll) {
        return slots.untilNextFrameNanos(MemberListFrame.memberCount(poll));
    }

    @Override
    protected void onList(Frame poll, long endNanos) {
        listedNanos = endNanos;
        announcement.lookUpMessage();
        announcement.await(timer);
        if (mac.isNavClearFor(announcement.sender())) {
            answer(FrameKind.CTS, endNanos, endNanos);
        }
    }

    @Override
    protected void onDataHeld(long dataEndNanos) {
        timer.cancel();
        answer(FrameKind.ACK, dataEndNanos, dataEndNanos);
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        if (!busy) {
            acknowledgeUnreadRepeat(atNanos);
        }
        announcement.onCarrier(busy, atNanos);
    }

    @Override
    public void onTimer() {
        acknowledgeUnreadRepeat(announcement.deadlineNanos());
        announcement.close();
    }

    private void acknowledgeUnreadRepeat(long atNanos) {
        if (announcement.hadMessage() && announcement.wasOnTheAir(atNanos)) {
            announcement.close();
            timer.cancel();
            answer(FrameKind.ACK, announcement.dataEndNanos(), listedNanos);
        }
    }

    /** Only its time says whose an answer is, so none is sent whose slot has to be reckoned from too long ago. */
    private void answer(int kind, long afterNanos, long heardNanos) {
        long startNanos = afterNanos + slots.delayNanos(place());
        if (canAnswerAt(startNanos) && slots.canKeep(startNanos - heardNanos)) {
            reply.begin(
                    kind,
                    durationAfter(startNanos + slots.answerNanos),
                    announcement.sender(),
                    Frame.SHORT_CONTROL_BYTES);
            mac.replyOn(slots.laneOf(place()), reply, mac.controlRate(), startNanos);
        }
    }
}
