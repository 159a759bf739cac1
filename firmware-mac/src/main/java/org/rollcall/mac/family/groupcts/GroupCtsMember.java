package org.rollcall.mac.family.groupcts;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

final class GroupCtsMember implements Member, Timer.Listener {
    private final Mac mac;
    private final Timer timer;
    private final Frame reply = new Frame(CodedControl.BYTES);
    private final int sifsNanos;

    private final int afterDataNanos;

    // The data that this station's last CTS asked for.
    private long sender = Address.NONE;
    private long group;
    private long dataEndNanos;

    GroupCtsMember(Mac mac, GroupCts protocol) {
        this.mac = mac;
        timer = mac.newTimer(this);
        sifsNanos = mac.phy().sifsNanos();

        afterDataNanos = protocol.afterDataNanos(mac);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (GroupRts.is(frame) && mac.isMemberOf(frame.receiver())) {
            onRts(frame, reception.endNanos());
        } else if (frame.kind() == FrameKind.DATA && frame.transmitter() == sender && frame.receiver() == group) {
            timer.cancel();
        }
        return false;
    }

    /** The paper's WAIT_FOR_DATA has run out. */
    @Override
    public void onTimer() {
        if (mac.canReply() && mac.isMemberOf(group)) {
            mac.reply(
                    CodedControl.write(reply, CodePoints.CONTROL_NAK, sender, 0),
                    mac.controlRate(),
                    Math.max(dataEndNanos + sifsNanos, mac.nowNanos() + mac.leadNanos()));
        }
    }

    private void onRts(Frame rts, long endNanos) {
        if (!mac.canReply() || !mac.isNavClearFor(rts.transmitter())) {
            return;
        }
        sender = rts.transmitter();
        group = rts.receiver();
        mac.answer(FrameKind.CTS, sender, rts, endNanos);
        if (afterDataNanos > 0) {
            dataEndNanos = endNanos + rts.reservedNanos() - afterDataNanos;
            timer.setAfterFrame(
                    dataEndNanos + mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS,
                    Durations.driftNanos(rts.reservedNanos()));
        }
    }
}
