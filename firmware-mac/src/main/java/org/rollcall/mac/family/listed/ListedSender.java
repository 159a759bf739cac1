package org.rollcall.mac.family.listed;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** Lists the open members, sends the data if they clear the way, and leaves each a slot to acknowledge it in. */
public abstract class ListedSender extends RoundSender implements Timer.Listener {
    /** The most members in one list. */
    private static final int MAX_LISTED = 256;

    protected enum State {
        /** Members may still answer an earlier list, and must not be taken to answer the next. */
        WAITING_OUT,
        CONTENDING,
        AWAIT_CLEARANCE,
        AWAIT_ACK
    }

    private final ReplySchedule ackSlots;
    private final Timer timer;
    private final Frame list;

    /** By place in the list: the member's index in the message. */
    private final int[] listed;

    private State state = State.CONTENDING;
    private int listedCount;

    /** The first member that this round has not listed. */
    private int cursor;

    private long frameEndNanos;
    private long answersUntilNanos;

    protected ListedSender(Mac mac, ReplySchedule ackSlots) {
        super(mac);
        this.ackSlots = ackSlots;
        timer = mac.newTimer(this);
        listed = new int[Math.min(MAX_LISTED, mac.maxNeighbors())];
        list = new Frame(MemberListFrame.bytes(listed.length));
        answersUntilNanos = mac.wasRestarted() ? mac.nowNanos() + longestExchangeNanos(mac, ackSlots) : 0;
    }

    /** A last life's list may just have begun. Duration covers its exchange, unless one batch alone is longer. */
    private static long longestExchangeNanos(Mac mac, ReplySchedule ackSlots) {
        long nanos = mac.controlRate().airtimeNanos(MemberListFrame.bytes(MAX_LISTED) + Phy.FCS_BYTES)
                + Math.max(
                        Durations.MAX_NANOS,
                        2 * ackSlots.untilNextFrameNanos(1) + mac.dataAirtimeNanos(Frame.MAX_MSDU_BYTES));
        return nanos + Durations.driftNanos(nanos);
    }

    /** Writes this round's list, with nobody in it yet. */
    protected abstract void beginList(Frame into);

    /** From the end of this round's list to the start of the data. */
    protected abstract long beforeDataNanos(int members);

    /** Whether what was heard since the list lets the data go. */
    protected abstract boolean isCleared();

    /** What a list reserves of its exchange. */
    protected long reservedNanos(long exchangeNanos) {
        return exchangeNanos;
    }

    /** How long the data may be held back for a CTS that is still arriving. */
    protected long lateCtsNanos() {
        return 0;
    }

    /** Sets the end of the last slot, which a slow clock may pass by the drift. */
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
            enter(State.WAITING_OUT);
            timer.set(answersUntilNanos);
        } else {
            enter(State.CONTENDING);
            super.contend();
        }
    }

    @Override
    protected final void beginRound(long startNanos) {
        fillList();
        if (listedCount == 0) {
            // With nobody to ask, the message still goes out once, for listeners that are not known.
            sendListedData(startNanos);
            return;
        }
        long exchangeNanos = exchangeNanos(listedCount);
        list.setDuration(Durations.covering(reservedNanos(exchangeNanos)));
        enter(State.AWAIT_CLEARANCE);
        frameEndNanos = channel().transmit(list, mac.controlRate(), startNanos);
        answersUntilNanos = frameEndNanos + exchangeNanos;
    }

    @Override
    protected final void onFrameSent(long endNanos) {
        frameEndNanos = endNanos;
        if (state == State.AWAIT_CLEARANCE) {
            timer.setAfterFrame(endNanos + beforeDataNanos(listedCount) - mac.leadNanos(), lateCtsNanos());
        } else {
            awaitAcks(
                    timer,
                    endNanos + ackSlots.spanNanos(listedCount),
                    Durations.driftNanos(ackSlots.spanNanos(listedCount)));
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

    /** The end of the list or the data, whichever is being answered. */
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

    /** The index in the message of the member at a place in the list, or {@link ReplySchedule#NOBODY}. */
    protected final int memberAt(int place) {
        return place >= 0 && place < listedCount ? listed[place] : ReplySchedule.NOBODY;
    }

    /** Lists the round's next open members: as many as Duration can cover, and at least one batch. */
    private void fillList() {
        Message message = message();
        beginList(list);
        listedCount = 0;
        for (; cursor < message.memberCount(); cursor++) {
            if (!message.isOpen(cursor)) {
                continue;
            }
            boolean opensBatch = listedCount > 0 && ackSlots.laneOf(listedCount) == 0;
            if (listedCount == listed.length || (opensBatch && exchangeNanos(listedCount + 1) > Durations.MAX_NANOS)) {
                return;
            }
            list.addAddress(message.member(cursor));
            listed[listedCount++] = cursor;
        }
    }

    private long exchangeNanos(int members) {
        return beforeDataNanos(members) + dataAirtimeNanos() + ackSlots.spanNanos(members);
    }

    private void sendListedData(long startNanos) {
        enter(State.AWAIT_ACK);
        frameEndNanos = sendData(startNanos, ackSlots.spanNanos(listedCount));
    }

    private void endAccess() {
        enter(State.CONTENDING);
        if (isServed()) {
            finish();
        } else if (unlisted() > 0) {
            pause();
        } else {
            cursor = 0;
            retry();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
