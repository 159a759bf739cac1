package org.rollcall.mac.multicast.gcrba;

import org.rollcall.hal.Phy;
import org.rollcall.mac.family.gcr.AddBlockAck;
import org.rollcall.mac.family.gcr.GcrSender;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;

/** A round sends what is missing, and then polls each open member. The first round sends the whole window. */
final class GcrBaSender extends GcrSender {
    private final Agreements agreements;
    private final int requestNanos;
    private final int blockAckNanos;
    /** What each member lacked after the first round of a window. */
    private final Column lack;

    private final Bitmap repeats = new Bitmap();
    private final Bitmap scratch = new Bitmap();

    /** The rounds of this window that have come to their polls. */
    private int rounds;

    private boolean concealsFirstCopies;

    // The burst in hand.
    private int framesLeft;
    private int pollsLeft;
    private int polled;
    private int answers;

    /** Of members that will be polled again. */
    private int silences;

    GcrBaSender(Mac mac, boolean sendsRts, int mostSpan) {
        super(mac, sendsRts, mostSpan);
        agreements = new Agreements(mac, window, this);
        lack = roll.newColumn();
        requestNanos = mac.controlRate().airtimeNanos(BlockAck.GCR_REQUEST_BYTES + Phy.FCS_BYTES);
        blockAckNanos = mac.controlRate().airtimeNanos(BlockAck.GCR_BYTES + Phy.FCS_BYTES);
    }

    @Override
    public void onGroupIndexReused(int index) {
        agreements.forget(index);
    }

    @Override
    public boolean onFrame(Frame heard, Reception reception) {
        if (heard.receiver() == mac.address() && AddBlockAck.is(heard, AddBlockAck.RESPONSE)) {
            agreements.onResponse(heard);
        }
        return false;
    }

    @Override
    protected boolean hasDataDue() {
        return !window.unsent().isEmpty() || repeats.intersects(window.live());
    }

    @Override
    protected boolean prepare() {
        window.finishServed();
        if (rounds > 0
                && !window.live().isEmpty()
                && roll.nextDue(0) == null
                && window.unsent().isEmpty()) {
            beginNextRound();
        }
        if (window.open()) {
            rounds = 0;
            repeats.clear();
            agreements.beginWindow();
        }
        return !agreements.negotiate(rounds == 0) && !window.live().isEmpty();
    }

    @Override
    protected void plan() {
        framesLeft = 0;
        pollsLeft = 0;
        polled = -1;
        silences = 0;
        answers = 0;
        concealsFirstCopies = agreements.areAllMade();
        Bitmap due = dataDue();
        for (int place = due.next(0); place != Bitmap.NONE; place = due.next(place + 1)) {
            if (!burst.add(dataNanos(place, isConcealed(place)))) {
                return;
            }
            framesLeft++;
        }
        if (rounds == 0) {
            beginFirstPolls();
        }
        for (Recipient member = roll.nextDue(0);
                member != null && burst.add(pollNanos(member));
                member = roll.nextDue(member.index() + 1)) {
            pollsLeft++;
        }
    }

    @Override
    protected void sendNext(long startNanos) {
        if (framesLeft > 0) {
            framesLeft--;
            int place = dataDue().next(0);
            repeats.remove(place);
            sendData(place, isConcealed(place), Amsdu.BLOCK_ACK, startNanos);
            return;
        }
        Recipient member = pollsLeft-- > 0 ? roll.nextDue(polled + 1) : null;
        if (member == null) {
            release(silences > 0 && answers == 0 ? NextWindow.DOUBLE : NextWindow.RESET);
            return;
        }
        polled = member.index();
        BlockAck.writeGcr(
                frame,
                FrameKind.BLOCK_ACK_REQUEST,
                member.address(),
                mac.address(),
                window.group(),
                window.firstNumber());
        frame.setDuration(Math.max(
                burst.durationAfter(startNanos + requestNanos), Durations.covering((long) sifsNanos + blockAckNanos)));
        channel.transmit(frame, mac.controlRate(), startNanos);
        channel.awaitReplyOrGoOn(blockAckNanos, member.roundTripNanos());
    }

    @Override
    protected boolean onAnswer(Frame reply, Reception reception) {
        Recipient member = roll.get(polled);
        if (!BlockAck.isGcr(reply, FrameKind.BLOCK_ACK)
                || reply.transmitter() != member.address()
                || BlockAck.group(reply) != window.group()
                || BlockAck.startingSequence(reply) != window.firstNumber()) {
            return false;
        }
        answers++;
        // The next request is armed first, unless this is the last, after which the window may end.
        boolean isLast = pollsLeft == 0 || roll.nextDue(polled + 1) == null;
        if (!isLast) {
            sendNext(reception.endNanos() + sifsNanos);
        }
        roll.clearDue(member);
        member.onAnswer();
        agreements.renew(member);
        roll.confirm(member, scratch.read(reply.bytes(), BlockAck.GCR_REQUEST_BYTES, BlockAck.WINDOW));
        if (rounds == 1) {
            lack.set(member, roll.openPlaces(member).count());
        }
        if (isLast) {
            sendNext(reception.endNanos() + sifsNanos);
        }
        return true;
    }

    /** The member stays due, and so is asked again in the next burst. */
    @Override
    protected void onNoAnswer(long nextStartNanos) {
        Recipient member = roll.get(polled);
        if (member.onSilence(window.retryLimit(), mac.nowNanos())) {
            agreements.cancel(member);
            roll.fail(member);
        } else {
            silences++;
        }
        sendNext(nextStartNanos);
    }

    @Override
    protected long lackOf(Recipient member) {
        return lack.get(member);
    }

    private void beginFirstPolls() {
        rounds = 1;
        window.close();
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (roll.isOpen(member) && !agreements.isMade(member)) {
                roll.fail(member);
            }
        }
        roll.markOpenDue();
    }

    private void beginNextRound() {
        if (rounds++ >= window.retryLimit()) {
            window.giveUp();
            return;
        }
        repeats.copy(window.live());
        roll.markOpenDue();
    }

    private Bitmap dataDue() {
        return scratch.copy(repeats).retainAll(window.live()).addAll(window.unsent());
    }

    private boolean isConcealed(int place) {
        return concealsFirstCopies || !window.unsent().has(place);
    }

    private int pollNanos(Recipient member) {
        return requestNanos + sifsNanos + blockAckNanos + member.roundTripNanos();
    }
}
