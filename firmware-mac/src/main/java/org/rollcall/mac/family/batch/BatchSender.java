package org.rollcall.mac.family.batch;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Timer;

public final class BatchSender implements Sender, ChannelUser, Timer.Listener {

    private enum State {
        CONTENDING,
        AWAIT_CTS,
        SENDING_DATA,
        AWAIT_ACK
    }

    private final Mac mac;
    private final Channel channel;
    private final Batch batch;
    private final Selection selection;
    private final Timer timer;
    private final Frame frame = Frames.newHeader();
    private final int sifsNanos;
    private final int tag;

    /** Of a CTS, a RAK or an ACK. */
    private final int shortAirtimeNanos;

    private State state = State.CONTENDING;
    private @Nullable Message held;
    private int failedRounds;
    private int ctsCount;
    private long announcedEndNanos;

    /** How long after that the next end must lie, so that no member can take one for the other. */
    private long endSpacingNanos;

    public BatchSender(Mac mac, int batchLimit, Selection selection) {
        this.selection = selection;
        timer = mac.newTimer(this);
        this.mac = mac;
        channel = mac.newChannel(this);
        batch = new Batch(mac, batchLimit, selection);
        sifsNanos = mac.phy().sifsNanos();
        tag = Frames.rakTag(mac.address());
        shortAirtimeNanos = mac.replyAirtimeNanos();
    }

    @Override
    public void onMessage(Message message) {
        held = message;
        failedRounds = 0;
        startRound();
    }

    @Override
    public void onWithdrawn(Message message) {
        timer.cancel();
        channel.withdraw();
    }

    /** The round's members are chosen in steps, so that the station can answer others meanwhile. */
    @Override
    public void onTimer() {
        if (selection.step(message())) {
            contend();
        } else {
            timer.set(mac.nowNanos());
        }
    }

    @Override
    public void onGranted(long startNanos) {
        ctsCount = 0;
        if (batch.fill(message())) {
            sendRts(startNanos);
        } else {
            // With nobody to ask, the message still goes out once, for listeners that are not known.
            sendData(startNanos);
        }
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        if (reply.receiver() != mac.address()) {
            return false;
        }
        if (state == State.AWAIT_CTS && reply.kind() == FrameKind.CTS) {
            ctsCount++;
        } else if (state == State.AWAIT_ACK && answersRak(reply)) {
            message().confirm(batch.current());
            selection.onAck(batch.current());
        } else {
            return false;
        }
        endTurn(reception.endNanos() + sifsNanos);
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        endTurn(nextStartNanos);
    }

    @Override
    public void onSent(long dataEndNanos) {
        if (batch.afterDataNanos() > 0) {
            announcedEndNanos = dataEndNanos + frame.reservedNanos();
            endSpacingNanos = 2 * Batch.endToleranceNanos(frame.reservedNanos()) + 1000;
            batch.rewind();
            sendRak(dataEndNanos + sifsNanos);
        } else {
            endBatch();
        }
    }

    /** An ACK does not name its sender, but its Duration follows from the RAK's, and no two RAKs have the same. */
    private boolean answersRak(Frame reply) {
        return Frames.isOwnAck(reply, mac.address())
                && reply.duration() == Durations.ofReply(frame.reservedNanos(), sifsNanos, shortAirtimeNanos);
    }

    private void endTurn(long nextStartNanos) {
        if (state == State.AWAIT_ACK) {
            if (batch.advance(message())) {
                sendRak(nextStartNanos);
            } else {
                endBatch();
            }
            return;
        }
        batch.endHandshake(message());
        if (batch.advance(message())) {
            sendRts(nextStartNanos);
        } else if (ctsCount > 0) {
            sendData(nextStartNanos);
        } else {
            endBatch();
        }
    }

    private void sendRts(long startNanos) {
        long member = message().member(batch.current());
        Frames.rts(frame, member, mac.address(), Durations.covering(batch.afterRtsNanos()));
        poll(State.AWAIT_CTS, startNanos);
    }

    private void sendData(long startNanos) {
        Message message = message();
        int airtimeNanos = mac.dataAirtimeNanos(message);
        long endNanos = startNanos + airtimeNanos;
        mac.writeDataHeader(frame, message);
        if (batch.afterDataNanos() > 0) {
            // After skipped replies, the last batch's end may still lie ahead.
            long needNanos = Math.max(
                    batch.afterDataNanos(),
                    announcedEndNanos + endSpacingNanos + Durations.driftNanos(airtimeNanos) - endNanos);
            frame.setDuration(Durations.covering(needNanos));
        }
        state = State.SENDING_DATA;
        channel.transmit(
                frame, message.payload(), 0, message.length(), mac.dataRate(message.destination()), startNanos);
    }

    /** Every RAK points to the end that the data announced: that is how a member knows which message is meant. */
    private void sendRak(long startNanos) {
        long leftNanos = announcedEndNanos - (startNanos + shortAirtimeNanos);
        if (leftNanos < shortAirtimeNanos) {
            // Replies came later than was allowed for, and the reservation is used up.
            endBatch();
            return;
        }
        Frames.rak(frame, message().member(batch.current()), Durations.covering(leftNanos))
                .setFlag(tag, true);
        poll(State.AWAIT_ACK, startNanos);
    }

    private void poll(State awaiting, long startNanos) {
        state = awaiting;
        channel.transmit(frame, mac.controlRate(), startNanos);
        channel.awaitReplyOrGoOn(shortAirtimeNanos, message().roundTripNanos(batch.current()));
    }

    private void endBatch() {
        Message message = message();
        selection.onBatchEnd(message);
        if (message.isServed()) {
            channel.release(NextWindow.RESET);
            message.finish();
        } else if (batch.roundHasMore(message)) {
            channel.release(NextWindow.KEEP);
            contend();
        } else if (++failedRounds < message.retryLimit()) {
            channel.release(NextWindow.DOUBLE);
            startRound();
        } else {
            channel.release(NextWindow.RESET);
            message.giveUp();
        }
    }

    private void startRound() {
        batch.startRound();
        selection.begin(message());
        onTimer();
    }

    private void contend() {
        state = State.CONTENDING;
        channel.request();
    }

    private Message message() {
        return requireNonNull(held);
    }
}
