package org.rollcall.mac.family.listed;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** Lists the open members, sends the data if they clear the way, and leaves each a turn to acknowledge it in. */
public abstract class ListedSender extends RoundSender implements Timer.Listener {
    /** The most members in one listing. */
    private static final int MAX_LISTED = 256;

    protected enum State {
        /** Members may still answer an earlier listing, and must not be taken to answer the next. */
        WAITING_OUT,
        CONTENDING,
        AWAIT_CLEARANCE,
        AWAIT_ACK
    }

    private final ReplySlots acks;
    private final Timer timer;
    private final Frame listing;

    /** By place in the listing: the member's index in the message. */
    private final int[] listed;

    private State state = State.CONTENDING;
    private int listedCount;

    /** The first member that this round has not listed. */
    private int cursor;

    private long frameEndNanos;
    private long answersUntilNanos;

    protected ListedSender(Mac mac, ReplySlots acks) {
        super(mac);
        this.acks = acks;
        timer = mac.newTimer(this);
        listed = new int[Math.min(MAX_LISTED, mac.maxNeighbors())];
        listing = new Frame(MemberListFrame.bytes(listed.length));
        answersUntilNanos = mac.wasRestarted() ? mac.nowNanos() + longestExchangeNanos(mac, acks) : 0;
    }

    /** A last life's listing may just have begun. Duration covers its exchange, unless one batch alone is longer. */
    private static long longestExchangeNanos(Mac mac, ReplySlots acks) {
        long nanos = mac.controlRate().airtimeNanos(MemberListFrame.bytes(MAX_LISTED) + Phy.FCS_BYTES)
                + Math.max(
                        Durations.MAX_NANOS,
                        2 * acks.untilNextFrameNanos(1) + mac.dataAirtimeNanos(Frame.MAX_MSDU_BYTES));
        return nanos + Durations.driftNanos(nanos);
    }

    /** Writes this round's listing, with nobody in it yet. */
    protected abstract void beginListing(Frame into);

    /** From the end of this round's listing to the start of the data. */
    protected abstract long beforeDataNanos(int members);

    /** Whether what was heard since the listing lets the data go. */
    protected abstract boolean isCleared();

    /** What a listing reserves of its exchange. */
    protected long reservedNanos(long exchangeNanos) {
        return exchangeNanos;
    }

    /** How long the data may be held back for a CTS that is still arriving. */
    protected long lateCtsNanos() {
        return 0;
    }

    /** Sets the end of the last turn, which a slow clock may pass by the drift. */
    protected void awaitAcks(Timer timer, long endNanos, long driftNanos) {
        timer.setAfterFrame(endNanos, driftNanos);
    }

    protected boolean isServed() {
        return message().isServed();
    }

    @Override
    protected final boolean asksMembers() {
        return false;
    }

    @Override
    public void onMessage(Message message) {
        cursor = 0;
        super.onMessage(message);
    }

    @Override
    public final void onWithdrawn(Message message) {
        timer.cancel();
        super.onWithdrawn(message);
    }

    @Override
    protected final void contend() {
        if (answersUntilNanos > mac.nowNanos()) {
            state = State.WAITING_OUT;
            timer.set(answersUntilNanos);
        } else {
            state = State.CONTENDING;
            super.contend();
        }
    }

    @Override
    protected final void beginRound(long startNanos) {
        fillListing();
        if (listedCount == 0) {
            // With nobody to ask, the message still goes out once, for listeners that are not known.
            sendListedData(startNanos);
            return;
        }
        long exchangeNanos = exchangeNanos(listedCount);
        listing.setDuration(Durations.covering(reservedNanos(exchangeNanos)));
        state = State.AWAIT_CLEARANCE;
        frameEndNanos = channel().transmit(listing, mac.controlRate(), startNanos);
        answersUntilNanos = frameEndNanos + exchangeNanos;
    }

    @Override
    protected final void onFrameSent(long endNanos) {
        frameEndNanos = endNanos;
        if (state == State.AWAIT_CLEARANCE) {
            timer.setAfterFrame(endNanos + beforeDataNanos(listedCount) - mac.leadNanos(), lateCtsNanos());
        } else {
            awaitAcks(timer, endNanos + acks.spanNanos(listedCount), Durations.driftNanos(acks.spanNanos(listedCount)));
        }
    }

    @Override
    public final void onTimer() {
        if (state == State.WAITING_OUT) {
            contend();
        } else if (state == State.AWAIT_CLEARANCE && isCleared()) {
            sendListedData(mac.nowNanos() + mac.leadNanos());
        } else {
            endAccess();
        }
    }

    protected final State state() {
        return state;
    }

    /** The end of the listing or the data, whichever is being answered. */
    protected final long frameEndNanos() {
        return frameEndNanos;
    }

    protected final int listedCount() {
        return listedCount;
    }

    /** How many of the message's members this round has still to come to. */
    protected final int unlisted() {
        return message().memberCount() - cursor;
    }

    /** The index in the message of the member at a place in the listing, or {@link ReplySlots#NOBODY}. */
    protected final int memberAt(int place) {
        return place >= 0 && place < listedCount ? listed[place] : ReplySlots.NOBODY;
    }

    /** Lists the round's next open members: as many as Duration can cover, and at least one batch. */
    private void fillListing() {
        Message message = message();
        beginListing(listing);
        listedCount = 0;
        for (; cursor < message.memberCount(); cursor++) {
            if (!message.isOpen(cursor)) {
                continue;
            }
            boolean opensBatch = listedCount > 0 && acks.laneOf(listedCount) == 0;
            if (listedCount == listed.length || (opensBatch && exchangeNanos(listedCount + 1) > Durations.MAX_NANOS)) {
                return;
            }
            listing.addAddress(message.member(cursor));
            listed[listedCount++] = cursor;
        }
    }

    private long exchangeNanos(int members) {
        return beforeDataNanos(members) + dataAirtimeNanos() + acks.spanNanos(members);
    }

    private void sendListedData(long startNanos) {
        state = State.AWAIT_ACK;
        frameEndNanos = sendData(startNanos, acks.spanNanos(listedCount));
    }

    private void endAccess() {
        state = State.CONTENDING;
        if (isServed()) {
            finish();
        } else if (unlisted() > 0) {
            pause();
        } else {
            cursor = 0;
            retry();
        }
    }
}
