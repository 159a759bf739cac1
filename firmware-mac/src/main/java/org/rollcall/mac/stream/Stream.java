package org.rollcall.mac.stream;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/** What the sender knows of one receiver's state for one TID, and so what it must send next. */
final class Stream {
    /** How long an ADDBA response may take once the request is acknowledged. */
    static final long RESPONSE_NANOS = 200_000_000;

    /** How long frames go one by one after an agreement was declined or left unanswered. */
    static final long DECLINED_NANOS = 2_000_000_000;

    /** Half of the silence after which a receiver may give an agreement's place to another. */
    static final long RENEWAL_NANOS = 10_000_000_000L;

    static final int NO_NUMBER = -1;

    enum State {
        /** The receiver may hold an old window, or a number in its duplicate filter that is about to be used again. */
        UNKNOWN,
        AWAITING_RESPONSE,
        AGREED,
        /** There is no agreement, and the receiver's duplicate filter can be trusted. */
        ONE_BY_ONE
    }

    enum Step {
        ADD_AGREEMENT,
        DELETE_AGREEMENT,
        BLOCK_ACK_REQUEST,
        AGGREGATE,
        ONE_FRAME
    }

    final Outstanding frames;
    long receiver;
    int tid;
    int token;
    int window;

    /** The last rate at which it could aggregate. */
    @Nullable
    Rate aggregateRate;

    /** The exchanges in a row that have had no answer. */
    int failures;

    /** Of the action frame that is being retried. */
    int actionNumber;

    long answeredNanos;

    /** While it awaits a response: when it stops. */
    long dueNanos;

    /** Until it has had an answer to data, or until this time, it keeps its place. Otherwise two could push each other out for ever. */
    long keptUntilNanos;

    private State state = State.UNKNOWN;
    private @Nullable Step lastStep;
    private long declinedUntilNanos;
    private int answeredNumber;
    private boolean hasMissedBlockAck;

    /** Whether its frames have been sent afresh since the last block ack, so that a receiver cannot have that done for ever. */
    private boolean hasStartedOver;

    Stream(Outstanding frames) {
        this.frames = frames;
    }

    void assign(long receiver, int tid, boolean mayBeRemembered) {
        this.receiver = receiver;
        this.tid = tid;
        frames.clear();
        aggregateRate = null;
        answeredNumber = frames.firstNumber();
        declinedUntilNanos = Long.MIN_VALUE;
        hasStartedOver = false;
        enter(mayBeRemembered ? State.UNKNOWN : State.ONE_BY_ONE);
    }

    /** Whether nothing can be sent for now. */
    boolean isWaiting(long nowNanos) {
        if (state == State.AWAITING_RESPONSE && nowNanos >= dueNanos) {
            onResponse(token, 0, nowNanos);
        }
        return state == State.AWAITING_RESPONSE;
    }

    /** For a stream that has a message to deliver, and is not waiting. */
    Step nextStep(boolean canAggregate, long nowNanos) {
        Step step = chooseStep(canAggregate && nowNanos >= declinedUntilNanos, nowNanos);
        if (step != lastStep) {
            actionNumber = NO_NUMBER;
        }
        lastStep = step;
        return step;
    }

    /** From now on the receiver may have an agreement, or may not. */
    void onActionSent() {
        state = State.UNKNOWN;
    }

    /** The ACK for the last step has come. */
    void onAck(long nowNanos) {
        Step step = requireNonNull(lastStep);
        if (step == Step.ONE_FRAME) {
            keptUntilNanos = nowNanos;
            frames.onAck();
        }
        answeredNumber = frames.firstNumber();
        answeredNanos = nowNanos;
        dueNanos = nowNanos + RESPONSE_NANOS;
        enter(step == Step.ADD_AGREEMENT ? State.AWAITING_RESPONSE : State.ONE_BY_ONE);
    }

    /** Returns how many frames it acknowledges for the first time. */
    int onBlockAck(Frame blockAck, long nowNanos) {
        if (frames.isOvertakenBy(blockAck)) {
            onDeleted(true);
            return 0;
        }
        answeredNanos = nowNanos;
        keptUntilNanos = nowNanos;
        hasStartedOver = false;
        enter(State.AGREED);
        return frames.onBlockAck(blockAck);
    }

    /** It is cheaper to ask than to send all again, and only the block ack may have been lost. */
    void onBlockAckMissed() {
        hasMissedBlockAck = true;
    }

    /** A window of 0 declines. Another copy of the request may still have been granted, so a DELBA comes next. */
    void onResponse(int token, int window, long nowNanos) {
        if (state == State.AWAITING_RESPONSE && token == this.token) {
            this.window = Math.min(window, frames.capacity());
            declinedUntilNanos = window == 0 ? nowNanos + DECLINED_NANOS : Long.MIN_VALUE;
            enter(window == 0 ? State.UNKNOWN : State.AGREED);
        }
    }

    /** The receiver has no agreement. If it never had one in this life, it has none of the frames, and all go again. */
    void onDeleted(boolean wasNeverSetUp) {
        if (state == State.AGREED) {
            if (!wasNeverSetUp || hasStartedOver) {
                frames.failAll();
            }
            hasStartedOver = true;
            frames.clear();
            enter(State.UNKNOWN);
        }
    }

    /** The receiver does not answer. Returns whether that cost any message. */
    boolean giveUp() {
        keptUntilNanos = Long.MIN_VALUE;
        boolean hasFailedAny = frames.failAll();
        frames.clear();
        enter(state == State.ONE_BY_ONE ? state : State.UNKNOWN);
        return hasFailedAny;
    }

    private Step chooseStep(boolean wantsAgreement, long nowNanos) {
        if (state == State.AGREED) {
            if (hasMissedBlockAck || frames.beginsWithGap()) {
                return Step.BLOCK_ACK_REQUEST;
            }
            if (frames.size() > 0 || nowNanos - answeredNanos < RENEWAL_NANOS) {
                return Step.AGGREGATE;
            }
            enter(State.UNKNOWN);
        }
        if (frames.beginsWithGap()) {
            frames.clear();
            failures = 0;
        }
        if (frames.size() > 0) {
            return Step.ONE_FRAME;
        }
        if (wantsAgreement) {
            return Step.ADD_AGREEMENT;
        }
        boolean mayWrap = Frame.distance(answeredNumber, frames.firstNumber()) >= Frame.SEQUENCE_NUMBERS / 2;
        return state == State.UNKNOWN || mayWrap ? Step.DELETE_AGREEMENT : Step.ONE_FRAME;
    }

    private void enter(State next) {
        state = next;
        failures = 0;
        actionNumber = NO_NUMBER;
        hasMissedBlockAck = false;
    }
}
