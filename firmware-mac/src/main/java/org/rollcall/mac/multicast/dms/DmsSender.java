package org.rollcall.mac.multicast.dms;

import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.DirectedSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;

/** Serves one message at a time, member by member. It holds the next as well, so that a burst can go on with it. */
final class DmsSender implements DirectedSender, ChannelUser {
    private enum State {
        BETWEEN_BURSTS,
        AWAITING_CTS,
        AWAITING_ACK,
        /** A message with nobody to ask is going out as ordinary multicast. */
        SENDING_PLAIN
    }

    private final Mac mac;
    private final boolean sendsRts;
    private final Channel channel;
    private final Burst burst;
    private final Frame frame = new Frame(Amsdu.MESSAGE);
    private final Message[] held;
    private final int sifsNanos;
    private final int replyNanos;
    private int heldCount;
    private State state = State.BETWEEN_BURSTS;

    // The copy in hand.
    private int member;
    private int failures;
    private boolean isRepeat;

    DmsSender(Mac mac, boolean sendsRts) {
        this.mac = mac;
        this.sendsRts = sendsRts;
        channel = mac.newChannel(this);
        burst = new Burst(mac);
        held = new Message[2];
        sifsNanos = mac.phy().sifsNanos();
        replyNanos = sifsNanos + mac.replyAirtimeNanos();
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public boolean sendsRts() {
        return sendsRts;
    }

    @Override
    public int window() {
        return held.length;
    }

    @Override
    public void onMessage(Message message) {
        held[heldCount++] = message;
        contend();
    }

    @Override
    public void onWithdrawn(Message message) {
        if (message == held[0]) {
            dropFirst();
        } else {
            heldCount--;
        }
        contend();
    }

    @Override
    public void onGranted(long startNanos) {
        burst.begin(startNanos, 0);
        sendNext(startNanos);
    }

    /** Only a message with nobody to ask awaits no reply. */
    @Override
    public void onSent(long endNanos) {
        finishFirst();
        release(NextWindow.RESET);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        long nextStartNanos = reception.endNanos() + sifsNanos;
        if (state == State.AWAITING_CTS && reply.is(FrameKind.CTS, mac.address())) {
            sendCopy(nextStartNanos);
        } else if (state == State.AWAITING_ACK && Frames.isOwnAck(reply, mac.address())) {
            held[0].confirm(member);
            endCopy();
            sendNext(nextStartNanos);
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        mac.count(state == State.AWAITING_CTS ? Counter.RTS_FAILURE : Counter.ACK_FAILURE);
        boolean atLimit = ++failures >= held[0].retryLimit();
        if (atLimit) {
            held[0].fail(member);
            endCopy();
        }
        release(atLimit ? NextWindow.RESET : NextWindow.DOUBLE);
    }

    private void sendNext(long startNanos) {
        while (heldCount > 0 && !held[0].isServed() && !held[0].isOpen(member)) {
            member++;
        }
        // A message with nobody to ask is sent plain, and so has a channel access to itself.
        if (heldCount == 0 || (held[0].isServed() && !burst.isEmpty()) || !burst.add(exchangeNanos(held[0]))) {
            release(NextWindow.RESET);
            return;
        }
        Message message = held[0];
        if (message.isServed()) {
            // It still goes out once, for listeners that are not known.
            enter(State.SENDING_PLAIN);
            channel.transmit(
                    mac.writeDataHeader(frame, message),
                    message.payload(),
                    0,
                    message.length(),
                    mac.dataRate(message.destination()),
                    startNanos);
            return;
        }

        if (sendsRts) {
            int duration = Durations.covering(2L * replyNanos + sifsNanos + copyNanos(message));
            channel.transmit(
                    Frames.rts(frame, message.member(member), mac.address(), duration), mac.controlRate(), startNanos);
            enter(State.AWAITING_CTS);
            channel.awaitReply();
        } else {
            sendCopy(startNanos);
        }
    }

    private void sendCopy(long startNanos) {
        Message message = held[0];
        Amsdu.enclose(mac.writeDataHeader(frame, message), message.member(member), Amsdu.NORMAL_ACK, message.length());
        frame.setFlag(Frame.RETRY, isRepeat);
        frame.setDuration(Durations.covering(replyNanos));
        isRepeat = true;
        enter(State.AWAITING_ACK);
        channel.transmit(
                frame, message.payload(), 0, message.length(), mac.dataRate(message.member(member)), startNanos);
        channel.awaitReply();
    }

    private int exchangeNanos(Message message) {
        int rtsNanos = mac.controlRate().airtimeNanos(Frames.RTS_AIR_BYTES) + replyNanos + sifsNanos;
        return (sendsRts ? rtsNanos : 0) + copyNanos(message) + replyNanos;
    }

    private int copyNanos(Message message) {
        long receiver = message.isServed() ? message.destination() : message.member(member);
        return mac.dataAirtimeNanos(receiver, Amsdu.ENCLOSURE_BYTES + message.length());
    }

    private void endCopy() {
        failures = 0;
        isRepeat = false;
        if (held[0].isServed()) {
            finishFirst();
        }
    }

    private void finishFirst() {
        Message ended = held[0];
        dropFirst();
        // Members beyond a quorum got no copy, so they must not count as sent.
        ended.giveUp();
    }

    private void dropFirst() {
        held[0] = held[1];
        heldCount--;
        member = 0;
        failures = 0;
        isRepeat = false;
    }

    private void enter(State next) {
        state = next;
    }

    private void release(NextWindow next) {
        enter(State.BETWEEN_BURSTS);
        channel.release(next);
        contend();
    }

    private void contend() {
        if (heldCount == 0) {
            channel.withdraw();
        } else if (state == State.BETWEEN_BURSTS) {
            channel.request();
        }
    }
}
