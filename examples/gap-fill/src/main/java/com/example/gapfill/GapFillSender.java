package com.example.gapfill;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Scoreboard;
import org.rollcall.mac.window.Window;

/** Works in rounds. Each sends every live message of the window, and then polls every open member. */
final class GapFillSender implements Sender, ChannelUser {
    private enum State {
        BETWEEN_BURSTS,
        IN_BURST
    }

    private final Mac mac;
    private final Channel channel;
    private final Window window;
    private final Roll roll;
    private final Burst burst;
    private final Frame header = Frames.newHeader();
    private final Frame poll = new Frame(Polls.POLL_BYTES);
    private final Bitmap received = new Bitmap();
    private final int sifsNanos;
    private final int pollNanos;

    /** A SIFS and a report. */
    private final int reportNanos;

    /** The places that this round has yet to send. */
    private final Bitmap toSend = new Bitmap();

    private State state = State.BETWEEN_BURSTS;
    private int rounds;

    /** The row of the member whose report is awaited. */
    private int polled;

    GapFillSender(Mac mac, int mostSpan) {
        this.mac = mac;
        channel = mac.newChannel(this);
        window = new Window(mostSpan, mac.maxMessages(), mac.maxNeighbors());
        roll = window.roll();
        burst = new Burst(mac);
        sifsNanos = mac.phy().sifsNanos();
        pollNanos = mac.controlRate().airtimeNanos(Polls.POLL_BYTES + Phy.FCS_BYTES);
        reportNanos = sifsNanos + mac.controlRate().airtimeNanos(Polls.REPORT_BYTES + Phy.FCS_BYTES);
    }

    @Override
    public int window() {
        return window.capacity();
    }

    /** With this, the core resets a member's scoreboard before it could hold a number from an earlier lap or life. */
    @Override
    public int reorderSpan() {
        return Scoreboard.OLD;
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
        enter(State.IN_BURST);
        if (rounds == 0) {
            window.close();
            beginRound();
        }
        burst.begin(startNanos, 0);
        sendNext(startNanos);
    }

    @Override
    public void onSent(long endNanos) {
        sendNext(endNanos + sifsNanos);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        if (!Polls.answers(reply, poll)) {
            return false;
        }
        Recipient member = roll.get(polled);
        member.onAnswer();
        roll.clearDue(member);
        roll.confirm(member, Polls.received(reply, received));
        sendNext(reception.endNanos() + sifsNanos);
        return true;
    }

    /** The member stays due, and so is polled again, until it has been silent too often. */
    @Override
    public void onNoReply(long nextStartNanos) {
        Recipient member = roll.get(polled);
        boolean givesUp = member.onSilence(window.retryLimit(), mac.nowNanos());
        if (givesUp) {
            roll.fail(member);
        }
        release(givesUp ? NextWindow.RESET : NextWindow.DOUBLE);
    }

    private void beginRound() {
        rounds++;
        toSend.copy(window.live());
        roll.markOpenDue();
    }

    private void sendNext(long startNanos) {
        int place = toSend.retainAll(window.live()).next(0);
        Recipient member = roll.nextDue(0);
        if (place != Bitmap.NONE && burst.add(mac.dataAirtimeNanos(window.get(place)))) {
            sendData(place, startNanos);
        } else if (place == Bitmap.NONE && member != null && burst.add(pollNanos + reportNanos)) {
            polled = member.index();
            Polls.poll(poll, member.address(), mac.address(), window.group(), window.firstNumber())
                    .setDuration(Durations.covering(reportNanos));
            channel.transmit(poll, mac.controlRate(), startNanos);
            channel.awaitReply();
        } else {
            release(NextWindow.RESET);
        }
    }

    private void sendData(int place, long startNanos) {
        Message message = window.get(place);
        // More Data tells a member that the frame is ours, and not a message that was sent plain.
        mac.writeDataHeader(header, message).setFlag(Frame.MORE_DATA, true);
        if (!window.unsent().has(place)) {
            // A legacy station remembers only the last number, and would hand an older repeat up again.
            header.setReceiver(CodePoints.CONCEALMENT);
            header.setAddress3(window.group());
        }
        toSend.remove(place);
        window.markSent(place);
        channel.transmit(header, message.payload(), 0, message.length(), mac.dataRate(window.group()), startNanos);
    }

    private void release(NextWindow next) {
        enter(State.BETWEEN_BURSTS);
        channel.release(next);
        contend();
    }

    /** Ends what is served, moves on to the next round or window if it is time, and asks for the channel. */
    private void contend() {
        if (state != State.BETWEEN_BURSTS) {
            return;
        }
        window.finishServed();
        if (rounds > 0 && !toSend.intersects(window.live()) && roll.nextDue(0) == null) {
            if (rounds < window.retryLimit()) {
                beginRound();
            } else {
                window.giveUp();
            }
        }
        if (window.open()) {
            rounds = 0;
        }
        if (window.live().isEmpty()) {
            channel.withdraw();
        } else {
            channel.request();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
