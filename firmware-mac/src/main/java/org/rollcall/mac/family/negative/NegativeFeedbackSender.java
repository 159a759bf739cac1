package org.rollcall.mac.family.negative;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

final class NegativeFeedbackSender extends RoundSender implements Timer.Listener {
    private enum State {
        SENDING_RTS,
        LISTENING,
        OBJECTED
    }

    private final boolean hasLeader;
    private final int afterDataNanos;
    private final Timer timer;
    private final Frame rts = new Frame(GroupRts.MAX_BYTES);
    private State state = State.SENDING_RTS;

    NegativeFeedbackSender(Mac mac, NegativeFeedback protocol) {
        super(mac);
        hasLeader = protocol.hasLeader;
        afterDataNanos = protocol.afterDataNanos(mac);
        timer = mac.newTimer(this);
    }

    @Override
    protected void beginRound(long startNanos) {
        int duration = Durations.covering((long) mac.phy().sifsNanos() + dataAirtimeNanos() + afterDataNanos);
        GroupRts.write(
                rts,
                message().destination(),
                mac.address(),
                duration,
                message().sequenceNumber(),
                hasLeader ? leader() : Address.NONE);
        enter(State.SENDING_RTS);
        channel().transmit(rts, mac.controlRate(), startNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        if (state == State.SENDING_RTS) {
            enter(State.LISTENING);
            sendData(endNanos + mac.phy().sifsNanos(), afterDataNanos);
        } else {
            timer.setAfterFrame(
                    endNanos + afterDataNanos + mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS,
                    Durations.driftNanos((long) dataAirtimeNanos() + afterDataNanos));
        }
    }

    /** Only a NAK that can be read counts. That is what sets these apart from {@code nop}. */
    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (state == State.LISTENING
                && CodedControl.is(frame, CodePoints.CONTROL_NAK)
                && frame.receiver() == mac.address()) {
            enter(State.OBJECTED);
        }
        return false;
    }

    @Override
    public void onTimer() {
        if (state == State.OBJECTED) {
            retry();
        } else {
            succeed();
        }
    }

    /** The open member that joined first. */
    private long leader() {
        int member = 0;
        while (!message().isOpen(member)) {
            member++;
        }
        return message().member(member);
    }

    private void enter(State next) {
        state = next;
    }
}
