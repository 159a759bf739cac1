package org.rollcall.mac.family.gcr;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/** What both policies do: plan a burst, protect it if asked, and send plain or concealed data. */
public abstract class GcrSender implements Sender, ChannelUser {
    private enum State {
        BETWEEN_BURSTS,
        AWAITING_CTS,
        IN_BURST
    }

    protected final Mac mac;
    protected final Channel channel;
    protected final Window window;
    protected final Roll roll;
    protected final Turn turn;
    protected final Frame frame = new Frame(Amsdu.MESSAGE);
    protected final int sifsNanos;

    private final boolean sendsRts;
    private final int rtsNanos;
    private State state = State.BETWEEN_BURSTS;
    private int rtsFailures;

    protected GcrSender(Mac mac, Turn turn, boolean sendsRts, int mostSpan) {
        this.mac = mac;
        this.sendsRts = sendsRts;
        channel = mac.newChannel(this);
        window = turn.newWindow(mostSpan);
        roll = window.roll();
        this.turn = turn;
        sifsNanos = mac.phy().sifsNanos();
        rtsNanos = mac.controlRate().airtimeNanos(Frames.RTS_AIR_BYTES);
    }

    /** The rate of the data in the turn that is about to be planned. */
    protected Rate chooseRate() {
        return mac.rates().slowestMemberRate(window.group());
    }

    /** The most places of a window for a group. Only stations of 802.11ax have the long bitmap. */
    protected int mostSpan(long group) {
        return window.capacity() > BlockAck.WINDOW && mac.dataRate(group).format() == Rate.Format.HE
                ? window.capacity()
                : BlockAck.WINDOW;
    }

    /** Fills the turn. */
    protected abstract void plan();

    /** Sends the plan's next frame, or releases the channel. */
    protected abstract void sendNext(long startNanos);

    protected abstract boolean hasDataDue();

    /** Brings the state up to date between bursts, and returns whether the next may begin. */
    protected abstract boolean prepare();

    /** A reply that is not the CTS. Returns whether it is the one awaited. */
    protected boolean onAnswer(Frame reply, Reception reception) {
        return false;
    }

    protected void onNoAnswer(long nextStartNanos) {}

    /** How many messages a member lacked when it last said. */
    protected long lackOf(Recipient member) {
        return 0;
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public int window() {
        return window.capacity();
    }

    /** Blind repeats earn no claim that a stale filter could make false, and ADDBA resets a member for block acks. */
    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    public void onMessage(Message message) {
        if (message.destination() == window.group()) {
            // It may bring a member that has a narrower window.
            window.limitSpan(mostSpan(window.group()));
        }
        window.add(message, turn.sendingNanos(mac.rates().slowestMemberRate(message.destination()), message.length()));
        contend();
    }

    @Override
    public void onWithdrawn(Message message) {
        window.withdraw(message);
        contend();
    }

    @Override
    public void onGranted(long startNanos) {
        Recipient responder = sendsRts && hasDataDue() && rtsFailures < window.retryLimit() ? neediest() : null;
        enter(responder == null ? State.IN_BURST : State.AWAITING_CTS);
        turn.begin(
                startNanos,
                responder == null ? 0 : rtsNanos + 2 * sifsNanos + mac.replyAirtimeNanos() + responder.roundTripNanos(),
                chooseRate());
        plan();
        if (responder == null) {
            rtsFailures = 0;
            sendNext(startNanos);
        } else {
            channel.transmit(
                    Frames.rts(frame, responder.address(), mac.address(), turn.durationAfter(startNanos + rtsNanos)),
                    mac.controlRate(),
                    startNanos);
            channel.awaitReply();
        }
    }

    @Override
    public void onSent(long endNanos) {
        sendNext(endNanos + sifsNanos);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        if (reply.receiver() != mac.address()) {
            return false;
        }
        if (state != State.AWAITING_CTS) {
            return onAnswer(reply, reception);
        }
        if (reply.kind() != FrameKind.CTS) {
            return false;
        }
        enter(State.IN_BURST);
        rtsFailures = 0;
        mac.count(Counter.RTS_SUCCESS);
        sendNext(reception.endNanos() + sifsNanos);
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        if (state == State.AWAITING_CTS) {
            rtsFailures++;
            mac.count(Counter.RTS_FAILURE);
            release(NextWindow.DOUBLE);
        } else {
            onNoAnswer(nextStartNanos);
        }
    }

    /** Begins the next window if the last has ended, and returns whether it did. */
    protected final boolean openWindow() {
        return window.open(mostSpan(window.nextGroup()));
    }

    /** Sends the plan's next data frame. Returns false if it only joined an aggregate, which needs the next one too. */
    protected final boolean sendData(int place, boolean concealed, int ackPolicy, long startNanos) {
        Message message = window.get(place);
        mac.writeDataHeader(frame, message)
                .setFlag(Frame.RETRY, !window.unsent().has(place));
        if (concealed) {
            Amsdu.enclose(frame, Amsdu.GCR_CONCEALMENT, ackPolicy, message.length());
        } else {
            // This tells it from a message that is sent plain, which may overtake it.
            frame.setFlag(Frame.MORE_DATA, true);
        }
        window.markSent(place);
        return turn.send(channel, frame, message, ackPolicy, startNanos);
    }

    protected final void release(NextWindow next) {
        enter(State.BETWEEN_BURSTS);
        channel.release(next);
        contend();
    }

    public final void contend() {
        if (state != State.BETWEEN_BURSTS) {
            return;
        }
        if (prepare()) {
            channel.request();
        } else {
            channel.withdraw();
        }
    }

    private void enter(State next) {
        state = next;
    }

    /** The open member that lacked most. */
    private @Nullable Recipient neediest() {
        Recipient found = null;
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (roll.isOpen(member) && !member.wasAside() && (found == null || lackOf(member) > lackOf(found))) {
                found = member;
            }
        }
        return found;
    }
}
