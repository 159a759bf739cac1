package org.rollcall.mac.family.negative;

import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

final class NegativeFeedbackMember implements Member, Timer.Listener {
    private final Mac mac;
    private final NegativeFeedback protocol;
    private final int afterDataNanos;
    private final Timer timer;
    private final Frame nak = new Frame(CodedControl.BYTES);

    // The message that the last RTS announced.
    private long sender;
    private long group;
    private int number;
    private long dataEndNanos;

    /** When the NAK that is waiting out its delay will start. */
    private long delayedNanos;

    NegativeFeedbackMember(Mac mac, NegativeFeedback protocol) {
        this.mac = mac;
        this.protocol = protocol;
        afterDataNanos = protocol.afterDataNanos(mac);
        timer = mac.newTimer(this);
    }

    @Override
    public int wakeOn() {
        return delayedNanos > mac.nowNanos() ? Wake.BUSY : 0;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (GroupRts.is(frame)
                && mac.isMemberOf(frame.receiver())
                && (!protocol.hasLeader || GroupRts.leader(frame) == mac.address())) {
            sender = frame.transmitter();
            group = frame.receiver();
            number = GroupRts.sequenceNumber(frame);
            dataEndNanos = reception.endNanos() + frame.reservedNanos() - afterDataNanos;
            if (number == GroupRts.NO_NUMBER) {
                timer.cancel();
            } else {
                timer.setAfterFrame(
                        dataEndNanos + Durations.TOLERANCE_NANOS, Durations.driftNanos(frame.reservedNanos()));
            }
        }
        return false;
    }

    /** The data is due to have ended. */
    @Override
    public void onTimer() {
        if (mac.hasMessage(sender, group, number)
                || !mac.isMemberOf(group)
                || !mac.canReply()
                || mac.random(NegativeFeedback.ALWAYS) >= protocol.chancePercent) {
            return;
        }
        int delayNanos = mac.random(protocol.slots) * mac.phy().slotNanos();
        long startNanos = Math.max(dataEndNanos + mac.phy().sifsNanos() + delayNanos, mac.nowNanos() + mac.leadNanos());
        delayedNanos = delayNanos > 0 ? startNanos : 0;
        mac.reply(CodedControl.write(nak, CodePoints.CONTROL_NAK, sender, 0), mac.controlRate(), startNanos);
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        if (busy && atNanos < delayedNanos) {
            mac.cancelReply();
            delayedNanos = 0;
        }
    }
}
