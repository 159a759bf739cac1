package org.rollcall.mac.family.feedback;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** With no leader there is no CTS. The sender pauses after its RTS, and anything that it senses then is an NCTS. */
public final class LeaderlessSender extends RoundSender implements Timer.Listener {
    private enum State {
        CONTENDING,
        LISTEN_FOR_NCTS,
        LISTEN_FOR_NAK,
        /** Only the first thing that is heard after the data counts. */
        AWAIT_ACK,
        /** The rest of what the data reserved is being waited out. */
        ACKNOWLEDGED,
        /** An NCTS or a NAK is being waited out. */
        OBJECTED
    }

    private final RtsOptions options;
    private final FeedbackTiming times;
    private final boolean needsAck;
    private final Timer timer;
    private final Energy carrier = new Energy();
    private final Frame rts = new Frame(GroupRts.MAX_BYTES);

    private State state = State.CONTENDING;
    private long frameEndNanos;

    /** Without {@code needsAck}, silence after the data is success. */
    public LeaderlessSender(Mac mac, RtsOptions options, FeedbackTiming times, boolean needsAck) {
        super(mac);
        this.options = options;
        this.times = times;
        this.needsAck = needsAck;
        timer = mac.newTimer(this);
    }

    @Override
    protected void beginRound(long startNanos) {
        Message message = message();
        GroupRts.write(
                rts,
                message.destination(),
                mac.address(),
                times.rtsDurationMicros(dataAirtimeNanos()),
                options.numberOf(message),
                Address.NONE);
        enter(State.LISTEN_FOR_NCTS);
        channel().transmit(rts, mac.controlRate(), startNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        frameEndNanos = endNanos;
        if (state == State.LISTEN_FOR_NCTS) {
            timer.set(endNanos + times.beforeDataNanos - mac.leadNanos());
        } else if (state == State.LISTEN_FOR_NAK) {
            timer.set(endNanos + times.listenNanos);
        } else {
            timer.setAfterFrame(
                    endNanos + times.afterDataNanos + mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS,
                    Durations.driftNanos(times.afterDataNanos));
        }
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (state == State.AWAIT_ACK
                && frame.is(FrameKind.ACK, mac.address())
                && reception.startNanos() > frameEndNanos
                && carrier.goneNanos() <= frameEndNanos) {
            enter(State.ACKNOWLEDGED);
        }
        return false;
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
    }

    @Override
    public void onTimer() {
        boolean wantsSilence = state == State.LISTEN_FOR_NCTS || state == State.LISTEN_FOR_NAK;
        if (wantsSilence && carrier.wasPresentAfter(frameEndNanos)) {
            enter(State.OBJECTED);
            timer.set(frameEndNanos + times.listenNanos + times.objectionNanos);
        } else if (state == State.LISTEN_FOR_NCTS) {
            enter(needsAck ? State.AWAIT_ACK : State.LISTEN_FOR_NAK);
            sendData(mac.nowNanos() + mac.leadNanos(), times.afterDataNanos);
        } else if (state == State.LISTEN_FOR_NAK || state == State.ACKNOWLEDGED) {
            enter(State.CONTENDING);
            succeed();
        } else {
            enter(State.CONTENDING);
            retry();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
