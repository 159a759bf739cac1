package org.rollcall.mac.multicast.rbrp;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** It goes by the clock, and not by DCF: it seizes the channel for each frame, and draws no backoff for it. */
final class RbrpSender extends RoundSender implements Timer.Listener {
    private enum State {
        IDLE,
        BEFORE_REQUEST,
        LISTENING,
        BEFORE_DATA
    }

    private final Cycle cycle;
    private final Timer timer;
    private final Energy carrier = new Energy();
    private final Frame request = new Frame(CodedControl.BYTES_WITH_TRANSMITTER);
    /** It senses no carrier, so after a restart it waits until a frame of its last life must have left the radio. */
    private final long radioFreeNanos;

    private State state = State.IDLE;

    // The slot that is asked for.
    private long reservationNanos;
    private long dataNanos;

    private long rivalNanos = Long.MIN_VALUE;

    RbrpSender(Mac mac, Cycle cycle) {
        super(mac);
        this.cycle = cycle;
        timer = mac.newTimer(this);
        radioFreeNanos =
                mac.wasRestarted() ? mac.nowNanos() + mac.phy().lowestRate().airtimeNanos(Phy.MAX_FRAME_BYTES) : 0;
    }

    @Override
    public boolean needsMembers() {
        return false;
    }

    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    public void onWithdrawn(Message message) {
        enter(State.IDLE, Clock.NEVER);
    }

    @Override
    protected void contend() {
        long cycleNanos = cycle.next(Math.max(mac.nowNanos(), radioFreeNanos) + mac.leadNanos());
        int slot = mac.random(cycle.slots);
        reservationNanos = cycle.reservationStart(cycleNanos, slot);
        dataNanos = cycle.dataStart(cycleNanos, slot);
        enter(
                State.BEFORE_REQUEST,
                reservationNanos + (long) mac.random(cycle.miniSlots) * cycle.miniSlotNanos - mac.leadNanos());
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (CodedControl.isToGroup(frame, CodePoints.CONTROL_RESERVE)) {
            rivalNanos = reception.endNanos();
        }
        return false;
    }

    @Override
    public void onTimer() {
        long startNanos = mac.nowNanos() + mac.leadNanos();
        if (message().length() > cycle.slotBytes) {
            message().giveUp();
        } else if (state == State.LISTENING && !carrier.wasPresentAfter(objectionNanos())) {
            enter(State.BEFORE_DATA, dataNanos - mac.leadNanos());
        } else if (state == State.BEFORE_REQUEST && rivalNanos > reservationNanos) {
            // To give way to an earlier request is no failure, as deferring is none in DCF.
            contend();
        } else if (state != State.LISTENING && channel().seize()) {
            beginRound(startNanos);
        } else {
            spendRound();
        }
    }

    /** Each Duration keeps DCF stations out for the rest of what its frame needs. */
    @Override
    protected void beginRound(long startNanos) {
        if (state == State.BEFORE_DATA) {
            sendData(startNanos, cycle.guardNanos);
            return;
        }
        int duration = Durations.covering(objectionNanos() + cycle.miniSlotNanos - startNanos - cycle.requestNanos);
        CodedControl.write(request, CodePoints.CONTROL_RESERVE, message().destination(), mac.address(), duration);
        cycle.requestedNanos = reservationNanos;
        channel().transmit(request, mac.controlRate(), startNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        if (state == State.BEFORE_DATA) {
            enter(State.IDLE, Clock.NEVER);
            finish();
        } else {
            channel().release(NextWindow.KEEP);
            enter(State.LISTENING, objectionNanos() + cycle.requestNanos);
        }
    }

    private long objectionNanos() {
        return reservationNanos + cycle.untilObjectionNanos;
    }

    private void enter(State next, long deadlineNanos) {
        state = next;
        timer.set(deadlineNanos);
    }
}
