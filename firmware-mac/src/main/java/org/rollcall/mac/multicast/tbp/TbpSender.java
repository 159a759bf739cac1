package org.rollcall.mac.multicast.tbp;

import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

final class TbpSender extends RoundSender implements Timer.Listener {
    private enum State {
        IDLE,
        CONTENDING,
        LISTEN_FOR_NCTS,
        LISTEN_FOR_NAK
    }

    private final RtsOptions options;
    private final Timer timer;
    private final Energy feedback = new Energy();
    private final Frame rts = new Frame(GroupRts.MAX_BYTES);
    private final int listenNanos;
    private final int gapNanos;

    private State state = State.IDLE;
    private long frameEndNanos;

    TbpSender(Mac mac, RtsOptions options) {
        super(mac);
        this.options = options;
        timer = mac.newTimer(this);
        listenNanos = Tbp.listenNanos(mac);
        gapNanos = Tbp.gapNanos(mac);
    }

    @Override
    public int wakeOn() {
        return state == State.CONTENDING && feedback.isPresent() ? Wake.tone(Tone.FEEDBACK) : 0;
    }

    @Override
    protected boolean asksMembers() {
        return false;
    }

    @Override
    public void onWithdrawn(Message message) {
        enter(State.IDLE);
        channel().withdraw();
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (tone == Tone.FEEDBACK) {
            feedback.onChange(present, atNanos);
            if (state == State.CONTENDING) {
                contend();
            }
        }
    }

    @Override
    protected void beginRound(long startNanos) {
        Message message = message();
        int duration = Durations.covering((long) gapNanos + dataAirtimeNanos() + listenNanos);
        GroupRts.write(rts, message.destination(), mac.address(), duration, options.numberOf(message), Address.NONE);
        enter(State.LISTEN_FOR_NCTS);
        channel().transmit(rts, mac.controlRate(), startNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        frameEndNanos = endNanos;
        timer.set(endNanos + (state == State.LISTEN_FOR_NCTS ? gapNanos - mac.leadNanos() : listenNanos));
    }

    @Override
    public void onTimer() {
        if (feedback.wasPresentAfter(frameEndNanos)) {
            enter(State.IDLE);
            retry();
        } else if (state == State.LISTEN_FOR_NCTS) {
            long startNanos = mac.nowNanos() + mac.leadNanos();
            enter(State.LISTEN_FOR_NAK);
            long dataEndNanos = sendData(startNanos, listenNanos);
            mac.radio().setTone(Tone.BUSY, startNanos, dataEndNanos + listenNanos);
        } else {
            enter(State.IDLE);
            succeed();
        }
    }

    /** The radio's carrier sense covers the data channel and the busy tone, and this the third subchannel. */
    @Override
    protected void contend() {
        enter(State.CONTENDING);
        if (feedback.isPresent()) {
            channel().withdraw();
        } else {
            channel().request();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
