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
import org.rollcall.mac.window.Recipient;

/** A pass sends what is missing, and then asks each member in doubt. The first pass sends the whole window. */
final class GcrBaSender extends GcrSender {
    private final Agreements agreements;
    private final int requestNanos;
    private final int blockAckNanos;
    private final Bitmap repeats = new Bitmap();
    private final Bitmap scratch = new Bitmap();

    /** The passes of this window that have come to their polls. */
    private int passes;

    private boolean concealsFirstCopies;

    // The burst in hand.
    private int framesLeft;
    private int pollsLeft;
    private int polled;
    private boolean wasIgnored;
    private boolean wasAnswered;

    GcrBaSender(Mac mac, boolean sendsRts, int mostSpan) {
        super(mac, sendsRts, mostSpan);
        agreements = new Agreements(mac, window, this);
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
        return !window.unsent.isEmpty() || repeats.intersects(window.live);
    }

    @Override
    protected boolean prepare() {
        window.finishServed();
        if (passes > 0 && !window.live.isEmpty() && window.nextDue(0) == null && window.unsent.isEmpty()) {
            beginNextPass();
        }
        if (window.open()) {
            passes = 0;
            repeats.clear();
        }
        return !agreements.negotiate(passes == 0) && !window.live.isEmpty();
    }

    @Override
    protected void plan() {
        framesLeft = 0;
        pollsLeft = 0;
        polled = -1;
        wasIgnored = false;
        wasAnswered = false;
        concealsFirstCopies = agreements.areAllMade();
        Bitmap due = dataDue();
        for (int place = due.next(0); place != Bitmap.NONE; place = due.next(place + 1)) {
            if (!burst.add(dataNanos(place, isConcealed(place)))) {
                return;
            }
            framesLeft++;
        }
        if (passes == 0) {
            beginFirstPolls();
        }
        for (Recipient member = window.nextDue(0);
                member != null && burst.add(pollNanos(member));
                member = window.nextDue(member.place + 1)) {
            pollsLeft++;
        }
    }

    @Override
    protected void goOn(long startNanos) {
        if (framesLeft > 0) {
            framesLeft--;
            int place = dataDue().next(0);
            repeats.remove(place);
            sendData(place, isConcealed(place), Amsdu.BLOCK_ACK, startNanos);
            return;
        }
        Recipient member = pollsLeft-- > 0 ? window.nextDue(polled + 1) : null;
        if (member == null) {
            release(wasIgnored && !wasAnswered ? NextWindow.DOUBLE : NextWindow.RESET);
            return;
        }
        polled = member.place;
        BlockAck.writeGcr(
                frame,
                FrameKind.BLOCK_ACK_REQUEST,
                member.address,
                mac.address(),
                window.group(),
                window.firstNumber());
        frame.setDuration(Math.max(
                burst.durationAfter(startNanos + requestNanos), Durations.covering((long) sifsNanos + blockAckNanos)));
        channel.transmit(frame, mac.controlRate(), startNanos);
        channel.awaitReplyOrGoOn(blockAckNanos, member.roundTripNanos);
    }

    @Override
    protected boolean onAnswer(Frame reply, Reception reception) {
        Recipient member = window.attendee(polled);
        if (!BlockAck.isGcr(reply, FrameKind.BLOCK_ACK)
                || reply.transmitter() != member.address
                || BlockAck.group(reply) != window.group()
                || BlockAck.startingSequence(reply) != window.firstNumber()) {
            return false;
        }
        wasAnswered = true;
        // The next request is armed first, unless this is the last, after which the window may end.
        boolean isLast = pollsLeft == 0 || window.nextDue(polled + 1) == null;
        if (!isLast) {
            goOn(reception.endNanos() + sifsNanos);
        }
        member.due = false;
        member.onAnswer();
        agreements.renew(member);
        window.confirm(member, scratch.read(reply, BlockAck.GCR_REQUEST_BYTES, BlockAck.WINDOW));
        member.lack = passes == 1 ? window.owedTo(member).count() : member.lack;
        if (isLast) {
            goOn(reception.endNanos() + sifsNanos);
        }
        return true;
    }

    /** The member stays due, and so is asked again in the next burst. */
    @Override
    protected void onNoAnswer(long nextStartNanos) {
        Recipient member = window.attendee(polled);
        if (member.onSilence(window.retryLimit(), mac.nowNanos())) {
            agreements.cancel(member);
            window.fail(member);
        } else {
            wasIgnored = true;
        }
        goOn(nextStartNanos);
    }

    private void beginFirstPolls() {
        passes = 1;
        window.close();
        for (int place = 0; place < window.attendees(); place++) {
            Recipient member = window.attendee(place);
            if (window.isInDoubt(member) && !agreements.isMade(member)) {
                window.fail(member);
            }
        }
        window.callAllInDoubt();
    }

    private void beginNextPass() {
        if (passes++ >= window.retryLimit()) {
            window.giveUp();
            return;
        }
        repeats.copy(window.live);
        window.callAllInDoubt();
    }

    private Bitmap dataDue() {
        return scratch.copy(repeats).retainAll(window.live).addAll(window.unsent);
    }

    private boolean isConcealed(int place) {
        return concealsFirstCopies || !window.unsent.has(place);
    }

    private int pollNanos(Recipient member) {
        return requestNanos + sifsNanos + blockAckNanos + member.roundTripNanos;
    }
}
