package org.rollcall.mac.family.feedback;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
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

final class FeedbackSender extends RoundSender implements Timer.Listener {
    private enum State {
        CONTENDING,
        AWAIT_CTS,
        AWAIT_ACK,
        /** With no leader, the RTS is followed by a pause in which members may object. */
        LISTEN_FOR_NCTS,
        /** Only the first thing heard after the data counts. */
        LISTEN_AFTER_DATA,
        /** An objection is being waited out. */
        FAILING
    }

    private final Feedback protocol;
    private final FeedbackTiming times;
    private final Timer timer;
    private final @Nullable Leaders leaders;
    private final Energy carrier = new Energy();
    private final Frame rts = new Frame(GroupRts.MAX_BYTES);

    private State state = State.CONTENDING;
    private long frameEndNanos;
    private boolean acknowledged;

    FeedbackSender(Mac mac, Feedback protocol) {
        super(mac);
        this.protocol = protocol;
        times = new FeedbackTiming(mac, protocol);
        timer = mac.newTimer(this);
        if (protocol.scheme == Scheme.APPOINTED_LEADER) {
            leaders = new Elections(mac, this, protocol.setting);
        } else {
            leaders = protocol.scheme == Scheme.NAMED_LEADER ? new NamedLeaders(mac, this, protocol.setting) : null;
        }
    }

    @Override
    public void onGroupIndexReused(int index) {
        if (leaders != null) {
            leaders.forget(index);
        }
    }

    @Override
    public void onWithdrawn(Message message) {
        channel().withdraw();
        if (leaders != null) {
            leaders.withdraw();
        }
    }

    @Override
    protected void beginRound(long startNanos) {
        Message message = message();

        long named = leaders != null && protocol.scheme == Scheme.NAMED_LEADER
                ? leaders.leader(leaders.groupIndex())
                : Address.NONE;
        int duration = Durations.covering((long) times.beforeDataNanos + dataAirtimeNanos() + times.afterDataNanos);
        GroupRts.write(rts, message.destination(), mac.address(), duration, protocol.options.numberOf(message), named);
        channel().transmit(rts, mac.controlRate(), startNanos);
        if (leaders != null) {
            state = State.AWAIT_CTS;
            channel().awaitReply();
        } else {
            state = State.LISTEN_FOR_NCTS;
        }
    }

    @Override
    protected void onFrameSent(long endNanos) {
        frameEndNanos = endNanos;
        if (state == State.LISTEN_FOR_NCTS) {
            timer.set(endNanos + times.beforeDataNanos - mac.leadNanos());
        } else if (protocol.scheme == Scheme.SILENCE) {
            timer.set(endNanos + times.listenNanos);
        } else {
            timer.setAfterFrame(
                    endNanos + times.afterDataNanos + mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS,
                    Durations.driftNanos(times.afterDataNanos));
        }
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        if (!reply.is(state == State.AWAIT_CTS ? FrameKind.CTS : FrameKind.ACK, mac.address())) {
            return false;
        }
        if (state == State.AWAIT_ACK) {
            succeed();
            return true;
        }
        requireNonNull(leaders).onHandshake(true);
        state = State.AWAIT_ACK;
        sendData(reception.endNanos() + mac.phy().sifsNanos(), times.afterDataNanos);
        channel().awaitReply();
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        if (state == State.AWAIT_CTS) {
            requireNonNull(leaders).onHandshake(false);
        }
        fail();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (leaders != null) {
            leaders.onFrame(frame);
        }
        acknowledged |= state == State.LISTEN_AFTER_DATA
                && frame.is(FrameKind.ACK, mac.address())
                && reception.startNanos() > frameEndNanos
                && carrier.goneNanos() <= frameEndNanos;
        return false;
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
    }

    @Override
    public void onTimer() {
        boolean wantsSilence = state == State.LISTEN_FOR_NCTS
                || (state == State.LISTEN_AFTER_DATA && protocol.scheme == Scheme.SILENCE);
        if (wantsSilence && carrier.wasPresentAfter(frameEndNanos)) {
            state = State.FAILING;
            timer.set(frameEndNanos + times.listenNanos + times.objectionNanos);
        } else if (state == State.LISTEN_FOR_NCTS) {
            state = State.LISTEN_AFTER_DATA;
            acknowledged = false;
            sendData(mac.nowNanos() + mac.leadNanos(), times.afterDataNanos);
        } else if (state == State.LISTEN_AFTER_DATA && (wantsSilence || acknowledged)) {
            state = State.CONTENDING;
            succeed();
        } else {
            fail();
        }
    }

    private void fail() {
        state = State.CONTENDING;
        retry();
    }

    @Override
    protected void contend() {
        state = State.CONTENDING;
        if (leaders == null || message().isServed()) {
            channel().request();
        } else {
            leaders.beginRound();
        }
    }
}
