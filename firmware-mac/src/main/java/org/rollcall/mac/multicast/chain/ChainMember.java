package org.rollcall.mac.multicast.chain;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/** Answers a SIFS after the RAK if it is first in the chain, and else a SIFS after the member before it. */
final class ChainMember implements Member, ChannelUser, Timer.Listener {
    private enum State {
        IDLE,
        /** It has been polled, and answers after the member before it. */
        AWAIT_PREDECESSOR,
        /** Its answer carried uplink data, and the next RAK is to say whether that arrived. */
        AWAIT_GROUP_ACK
    }

    private final Mac mac;
    private final Chain protocol;
    private final HeardMembers heard;
    private final Channel channel;
    private final Timer timer;
    private final int capacity;
    private final Frame reply = Frames.newHeader();
    private final long address;
    private final int sifsNanos;
    private final int ackNanos;
    private final long turnNanos;

    // From the last RAK that polled this station.
    private long sender = Address.NONE;
    private long predecessor;
    private int token;
    private int spareNanos;
    private boolean reports;
    private long rakEndNanos;
    private int polledCount;

    private State state = State.IDLE;

    ChainMember(Mac mac, Chain protocol) {
        this.mac = mac;
        this.protocol = protocol;
        capacity = Math.min(ChainFrames.MOST, mac.maxNeighbors());
        heard = new HeardMembers(capacity);
        channel = mac.newChannel(this);
        timer = mac.newTimer(this);
        address = mac.address();
        sifsNanos = mac.phy().sifsNanos();
        turnNanos = Poller.turnNanos(mac);
        ackNanos = Chain.airtimeNanos(mac, ChainFrames.ackBytes(0));
    }

    @Override
    public int wakeOn() {
        return state == State.AWAIT_PREDECESSOR ? Wake.OTHER_FRAME : 0;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (ChainFrames.isRak(frame)) {
            onRak(frame, reception.endNanos());
            return false;
        }
        long answerer = ChainFrames.answerer(frame);
        if (answerer != Address.NONE) {
            if (state == State.AWAIT_PREDECESSOR
                    && answerer == predecessor
                    && frame.receiver() == sender
                    && ChainFrames.answerToken(frame) == token) {
                enter(State.IDLE, Clock.NEVER);
                answer(reception.endNanos());
            }
            heard.add(answerer);
        } else if (Frames.isGroupData(frame)
                && frame.duration() == ContentionFree.DURATION
                && !frame.hasFlag(Frame.RETRY)
                && mac.isMemberOf(frame.receiver())) {
            heard.onMessage();
        }
        return false;
    }

    @Override
    public void onSequenceReset(long restarted) {
        if (state == State.AWAIT_PREDECESSOR && restarted == sender) {
            enter(State.IDLE, Clock.NEVER);
        }
    }

    /** No RAK has come in the time that the chain could take. */
    @Override
    public void onTimer() {
        endWait(false);
    }

    @Override
    public void onGranted(long startNanos) {
        throw new IllegalStateException("a member never asks for the channel");
    }

    @Override
    public void onSent(long endNanos) {
        channel.release(NextWindow.KEEP);
    }

    private void onRak(Frame rak, long endNanos) {
        long from = CodedControl.transmitter(rak);
        int place = ChainFrames.placeOf(rak, address);
        boolean polled = place != ChainFrames.ABSENT
                && mac.isMemberOf(rak.receiver())
                && mac.hasMessage(from, rak.receiver(), ChainFrames.sequenceNumber(rak));
        if (state != State.IDLE && (from == sender || polled)) {
            endWait(state == State.AWAIT_GROUP_ACK
                    && from == sender
                    && ChainFrames.rakToken(rak) == ChainFrames.nextToken(token)
                    && ChainFrames.acknowledges(rak, address));
        }
        if (!polled) {
            return;
        }
        sender = from;
        token = ChainFrames.rakToken(rak);
        spareNanos = ChainFrames.spareNanos(rak);
        reports = ChainFrames.asksForReports(rak);
        rakEndNanos = endNanos;
        polledCount = ChainFrames.polledCount(rak);
        if (place == 0) {
            answer(endNanos);
        } else {
            predecessor = ChainFrames.polled(rak, place - 1);
            enter(State.AWAIT_PREDECESSOR, chainEndNanos());
        }
    }

    private void answer(long afterNanos) {
        long startNanos = afterNanos + sifsNanos;
        PointCoordinator coordinator = protocol.coordinator;
        boolean holdsChannel = coordinator != null && coordinator.canAnswerPolled();
        if (!(holdsChannel || mac.canReply()) || startNanos < mac.nowNanos() + mac.leadNanos()) {
            return;
        }
        Message uplink = protocol.uplink && !reports && !holdsChannel && mac.maxMessages() > 0
                ? mac.borrowUnicast(sender, longestUplink())
                : null;
        if (uplink != null && channel.seize()) {
            ChainFrames.piggyback(mac.writeDataHeader(reply, uplink), token);
            channel.transmit(
                    reply, uplink.payload(), 0, uplink.length(), mac.dataRate(uplink.destination()), startNanos);
            enter(
                    State.AWAIT_GROUP_ACK,
                    chainEndNanos()
                            + mac.phy().difsNanos()
                            + Chain.airtimeNanos(mac, ChainFrames.rakBytes(2 * ChainFrames.MOST)));
            return;
        }
        Frame ack = reports
                ? heard.report(sender, address, token, longestReport())
                : ChainFrames.ack(reply, sender, address, token);
        if (coordinator != null && holdsChannel) {
            coordinator.answerPolled(ack, startNanos);
        } else {
            mac.reply(ack, mac.controlRate(), startNanos);
        }
    }

    private void endWait(boolean uplinkAcknowledged) {
        boolean borrowed = state == State.AWAIT_GROUP_ACK;
        enter(State.IDLE, Clock.NEVER);
        if (borrowed) {
            mac.returnUnicast(uplinkAcknowledged);
        }
    }

    private void enter(State next, long deadlineNanos) {
        state = next;
        timer.set(deadlineNanos);
    }

    /** By then every member of the chain has answered. A forged RAK could name minutes. */
    private long chainEndNanos() {
        return rakEndNanos
                + Math.min(polledCount * (turnNanos + spareNanos), (long) ContentionFree.MAX_UNITS * Beacon.UNIT_NANOS);
    }

    private int longestUplink() {
        return longestWithin(Frames.DATA_OVERHEAD_BYTES, 1, Frame.MAX_MSDU_BYTES, mac.dataRate(mac.coordinator()));
    }

    private int longestReport() {
        return longestWithin(ChainFrames.ackBytes(0) + Phy.FCS_BYTES, Address.BYTES, capacity, mac.controlRate());
    }

    /** The most items that an answer has time for; -1 if even none is too long. */
    private int longestWithin(int fixedBytes, int itemBytes, int most, Rate rate) {
        int spareBytes = rate.bytesWithin(ackNanos + spareNanos) - fixedBytes;
        return spareBytes < 0 ? -1 : Math.min(most, spareBytes / itemBytes);
    }
}
