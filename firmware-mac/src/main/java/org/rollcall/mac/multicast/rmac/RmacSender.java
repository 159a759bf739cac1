package org.rollcall.mac.multicast.rmac;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.listed.ListedSender;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;

/** Sends the data if it senses a busy tone, and takes a feedback tone in a member's slot for that member's ACK. */
final class RmacSender extends ListedSender {
    private final ReplySchedule slots;
    private final Energy busyTone = new Energy();

    RmacSender(Mac mac, ReplySchedule slots) {
        super(mac, slots);
        this.slots = slots;
    }

    @Override
    protected void beginList(Frame into) {
        MemberListFrame.write(
                into,
                CodePoints.CONTROL_LISTING_RTS,
                message().destination(),
                mac.address(),
                message().sequenceNumber(),
                dataAirtimeNanos());
    }

    @Override
    protected long beforeDataNanos(int members) {
        return Rmac.gapNanos(mac);
    }

    /** The busy tone takes the place of the NAV. */
    @Override
    protected long reservedNanos(long exchangeNanos) {
        return 0;
    }

    @Override
    protected boolean isCleared() {
        return busyTone.isPresent();
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (tone == Tone.BUSY) {
            busyTone.onChange(present, atNanos);
        } else if (tone == Tone.FEEDBACK && present && state() == State.AWAIT_ACK) {
            int member = memberAt(slots.placeOf(0, atNanos - mac.radio().toneDetectionNanos(tone) - frameEndNanos()));
            if (member != ReplySchedule.NOBODY) {
                message().presume(member);
            }
        }
    }
}
