package org.rollcall.mac.multicast.rmac;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.listed.BusyTone;
import org.rollcall.mac.family.listed.ListedMember;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;

/** Raises its busy tone when it is listed, and acknowledges with a feedback tone in its slot. */
final class RmacMember extends ListedMember {
    private final ReplySchedule slots;
    private final BusyTone busyTone;

    RmacMember(Mac mac, ReplySchedule slots) {
        super(mac, slots, new RtsOptions(true, true));
        this.slots = slots;
        busyTone = new BusyTone(mac);
    }

    @Override
    public int wakeOn() {
        return busyTone.wakeOn();
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        busyTone.onTone(tone, present, atNanos);
    }

    @Override
    protected boolean isList(Frame frame) {
        return MemberListFrame.is(frame, CodePoints.CONTROL_LISTING_RTS);
    }

    @Override
    protected long beforeDataNanos(Frame list) {
        return Rmac.gapNanos(mac);
    }

    @Override
    protected void onList(Frame list, long endNanos) {
        if (place() != MemberListFrame.ABSENT) {
            busyTone.raise(announcement.dataStartNanos(), announcement.dataEndNanos());
        }
    }

    @Override
    protected void onDataHeld(long dataEndNanos) {
        long startNanos = dataEndNanos + slots.delayNanos(place());
        if (canAnswerAt(startNanos) && slots.canKeep(startNanos - dataEndNanos)) {
            mac.radio().setTone(Tone.FEEDBACK, startNanos, startNanos + slots.answerNanos);
        }
    }
}
