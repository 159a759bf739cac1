package org.rollcall.mac.family.batch;

import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** A round asks the open members in batches, and each batch has one channel access. */
public final class BatchSender extends RoundSender implements Timer.Listener {
    private enum State {
        /** The next round has not begun, or its members are still being chosen. */
        BEFORE_ROUND,
        CONTENDING,
        AWAIT_CTS,
        SENDING_DATA,
        AWAIT_ACK
    }

    private final Batch batch;
    private final Selection selection;
    private final Timer timer;
    /** The last RTS or RAK. */
    private final Frame frame = new Frame(Frame.LONG_CONTROL_BYTES);

    private final int sifsNanos;
    private final int tag;

    /** Of a CTS, a RAK or an ACK. */
    private final int shortAirtimeNanos;

    private State state = State.BEFORE_ROUND;
    private int ctsCount;
    private int dataReservedNanos;
    private long announcedEndNanos;

    /** How long after that the next end must lie, so that no member can take one for the other. */
    private long endSpacingNanos;

    public BatchSender(Mac mac, int batchLimit, Selection selection) {
        super(mac);
        this.selection = selection;
        timer = mac.newTimer(this);
        batch = new Batch(mac, batchLimit, selection);
        sifsNanos = mac.phy().sifsNanos();
        tag = Frames.rakTag(mac.address());
        shortAirtimeNanos = mac.replyAirtimeNanos();
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    protected boolean asksMembers() {
        return false;
    }

    @Override
    protected void contend() {
        if (state == State.BEFORE_ROUND) {
            batch.startRound();
            selection.begin(message());
            onTimer();
        } else {
            super.contend();
        }
    }

    @Override
    public void onWithdrawn(Message message) {
        enter(State.BEFORE_ROUND);
        timer.cancel();
        super.onWithdrawn(message);
    }

    /** The round's members are chosen in steps, so that the station can answer others meanwhile. */
    @Override
    public void onTimer() {
        if (selection.step(message())) {
            enter(State.CONTENDING);
            contend();
        } else {
            timer.set(mac.nowNanos());
        }
    }

    @Override
    protected void beginRound(long startNanos) {
        ctsCount = 0;
        if (batch.fill(message())) {
            sendRts(startNanos);
        } else {
            // With nobody to ask, the message still goes out once, for listeners that are not known.
            sendBatchData(startNanos);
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
    protected void onFrameSent(long dataEndNanos) {
        if (batch.afterDataNanos() > 0) {
            announcedEndNanos = dataEndNanos + dataReservedNanos;
            endSpacingNanos = 2 * Batch.endToleranceNanos(dataReservedNanos) + 1000;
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
            sendBatchData(nextStartNanos);
        } else {
            endBatch();
        }
    }

    private void sendRts(long startNanos) {
        long member = message().member(batch.current());
        Frames.rts(frame, member, mac.address(), Durations.covering(batch.afterRtsNanos()));
        poll(State.AWAIT_CTS, startNanos);
    }

    private void sendBatchData(long startNanos) {
        long needNanos = batch.afterDataNanos();
        if (needNanos > 0) {
            // After skipped replies, the last batch's end may still lie ahead.
            int airtimeNanos = dataAirtimeNanos();
            long earliestEndNanos = announcedEndNanos + endSpacingNanos + Durations.driftNanos(airtimeNanos);
            needNanos = Math.max(needNanos, earliestEndNanos - (startNanos + airtimeNanos));
        }
        dataReservedNanos = 1000 * Durations.covering(needNanos);
        enter(State.SENDING_DATA);
        sendData(startNanos, dataReservedNanos);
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
        enter(awaiting);
        channel().transmit(frame, mac.controlRate(), startNanos);
        channel().awaitReplyOrGoOn(shortAirtimeNanos, message().roundTripNanos(batch.current()));
    }

    private void endBatch() {
        Message message = message();
        selection.onBatchEnd(message);
        if (message.isServed()) {
            enter(State.BEFORE_ROUND);
            finish();
        } else if (batch.roundHasMore(message)) {
            enter(State.CONTENDING);
            pause();
        } else {
            enter(State.BEFORE_ROUND);
            retry();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
