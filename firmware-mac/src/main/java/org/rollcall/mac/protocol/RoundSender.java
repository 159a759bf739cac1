package org.rollcall.mac.protocol;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;

/**
 * A sender that holds one message, and spends one channel access on each round. It counts the rounds against the retry
 * limit and sets the contention window. A round ends in {@link #succeed}, {@link #finish} or {@link #retry}.
 */
public abstract class RoundSender implements Sender, ChannelUser {
    private enum State {
        /** It has no round under way: it holds no message, or waits for the channel. */
        WAITING,
        /** The subclass holds the channel. */
        IN_ROUND,
        /** The message ends with the frame that is armed. */
        SENDING_LAST
    }

    protected final Mac mac;

    private final Channel channel;
    private final Frame header = Frames.newHeader();
    private @Nullable Message held;
    private int failedRounds;
    private State state = State.WAITING;

    @SuppressWarnings("this-escape") // The channel calls nothing before it is requested.
    protected RoundSender(Mac mac) {
        this.mac = mac;
        channel = mac.newChannel(this);
    }

    /** The channel is held, and the round's first frame may start at this time. */
    protected abstract void beginRound(long startNanos);

    /** A frame that awaits no reply has ended, other than that of {@link #sendAndFinish}. */
    protected void onFrameSent(long endNanos) {}

    /**
     * Whether a round needs an open member. If so, a message with none goes out once and with no round, for listeners
     * that are not known.
     */
    protected boolean asksMembers() {
        return true;
    }

    /** Asks for the channel, for a message's first round and for each later one. */
    protected void contend() {
        channel.request();
    }

    @Override
    public void onMessage(Message message) {
        held = message;
        failedRounds = 0;
        contend();
    }

    @Override
    public void onWithdrawn(Message message) {
        channel.withdraw();
    }

    @Override
    public final void onGranted(long startNanos) {
        enter(State.IN_ROUND);
        if (asksMembers() && message().isServed()) {
            sendAndFinish(startNanos);
        } else {
            beginRound(startNanos);
        }
    }

    @Override
    public final void onSent(long endNanos) {
        if (state == State.SENDING_LAST) {
            finish();
        } else {
            onFrameSent(endNanos);
        }
    }

    /** Whether it holds the channel. */
    protected final boolean isInRound() {
        return state != State.WAITING;
    }

    public final Channel channel() {
        return channel;
    }

    public final Message message() {
        return requireNonNull(held);
    }

    public final boolean isFirstRound() {
        return failedRounds == 0;
    }

    public final boolean isLastRound() {
        return failedRounds + 1 >= message().retryLimit();
    }

    public final int dataAirtimeNanos() {
        return mac.dataAirtimeNanos(message());
    }

    /** Arms the data frame, with a Duration that covers this much after it. Returns when it will end. */
    public final long sendData(long startNanos, long reserveNanos) {
        Message message = message();
        mac.writeDataHeader(header, message).setDuration(Durations.covering(reserveNanos));
        return channel.transmit(
                header, message.payload(), 0, message.length(), mac.dataRate(message.destination()), startNanos);
    }

    /** Arms the data frame with nothing to follow, and calls {@link #finish} when it has ended. */
    public final void sendAndFinish(long startNanos) {
        enter(State.SENDING_LAST);
        sendData(startNanos, 0);
    }

    /** Releases the channel, and ends the message with every open member presumed to have it. */
    public final void succeed() {
        Message message = message();
        for (int member = 0; member < message.memberCount(); member++) {
            if (message.isOpen(member)) {
                message.presume(member);
            }
        }
        finish();
    }

    /** Releases the channel, and ends the message with no further claim. */
    public final void finish() {
        release(NextWindow.RESET);
        message().finish();
    }

    /** Releases the channel with a doubled window and contends again or, at the retry limit, gives the message up. */
    public final void retry() {
        release(isLastRound() ? NextWindow.RESET : NextWindow.DOUBLE);
        spendRound();
    }

    /** As {@link #retry}, for a round that failed while the channel was not held. */
    public final void spendRound() {
        if (isLastRound()) {
            message().giveUp();
        } else {
            failedRounds++;
            contend();
        }
    }

    /** Releases the channel and contends again, in the same round and with the same window. */
    public final void pause() {
        release(NextWindow.KEEP);
        contend();
    }

    private void release(NextWindow nextWindow) {
        enter(State.WAITING);
        channel.release(nextWindow);
    }

    private void enter(State next) {
        state = next;
    }
}
