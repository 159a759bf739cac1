package org.rollcall.mac.family.gcr;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Burst;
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
    protected final Burst burst;
    protected final Frame frame = new Frame(Amsdu.MESSAGE);
    protected final int sifsNanos;

    private final boolean sendsRts;
    private final int rtsNanos;
    private State state = State.BETWEEN_BURSTS;
    private int rtsFailures;

    protected GcrSender(Mac mac, boolean sendsRts, int mostSpan) {
        this.mac = mac;
        this.sendsRts = sendsRts;
        channel = mac.newChannel(this);
        window = new Window(mostSpan, mac.maxMessages(), mac.maxNeighbors());
        roll = window.roll();
        burst = new Burst(mac);
        sifsNanos = mac.phy().sifsNanos();
        rtsNanos = mac.controlRate().airtimeNanos(Frames.RTS_AIR_BYTES);
    }

    /** Fills the burst. */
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
        window.add(message, mac.dataAirtimeNanos(message) + sifsNanos);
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
        burst.begin(
                startNanos,
                responder == null
                        ? 0
                        : rtsNanos + 2 * sifsNanos + mac.replyAirtimeNanos() + responder.roundTripNanos());
        plan();
        if (responder == null) {
            rtsFailures = 0;
            sendNext(startNanos);
        } else {
            channel.transmit(
                    Frames.rts(frame, responder.address(), mac.address(), burst.durationAfter(startNanos + rtsNanos)),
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

    protected final int dataNanos(int place, boolean concealed) {
        return mac.dataAirtimeNanos(
                window.group(),
                (concealed ? Amsdu.ENCLOSURE_BYTES : 0) + window.get(place).length());
    }

    protected final void sendData(int place, boolean concealed, int ackPolicy, long startNanos) {
        Message message = window.get(place);
        mac.writeDataHeader(frame, message)
                .setFlag(Frame.RETRY, !window.unsent().has(place));
        if (concealed) {
            Amsdu.enclose(frame, Amsdu.GCR_CONCEALMENT, ackPolicy, message.length());
        } else {
            // This tells it from a message that is sent plain, which may overtake it.
            frame.setFlag(Frame.MORE_DATA, true);
        }
        frame.setDuration(burst.durationAfter(startNanos + dataNanos(place, concealed)));
        window.markSent(place);
        channel.transmit(
                frame, message.payload(), 0, message.length(), mac.dataRate(message.destination()), startNanos);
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
