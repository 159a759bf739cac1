package org.rollcall.mac.stream;

import static java.util.Objects.requireNonNull;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.link.CategoryAccess;
import org.rollcall.mac.link.RetryListener;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.queue.StreamQueue;
import org.rollcall.mac.stream.Stream.Step;

/** One category's exchanges. After each that is answered, the next follows a SIFS later for as long as the TXOP has room. */
public final class StreamSender implements ChannelUser {
    private enum State {
        IDLE,
        CONTENDING,
        AWAIT_CTS,
        AWAIT_ANSWER
    }

    private final Mac mac;
    private final StationConfig config;
    private final StreamQueue queue;
    private final Channel channel;
    private final RetryListener attempts;
    private final Turn turn;
    private final Plan plan;
    private final StreamFrames frames;
    private final int txopLimitNanos;
    private final int sifsNanos;

    /** An RTS, a CTS, and a SIFS after each. */
    private final int protectionNanos;

    private boolean protectsCopies;
    private State state = State.IDLE;
    private long txopEndNanos;

    // The exchange in hand.
    private Step step = Step.ONE_FRAME;
    private Rate rate;
    private boolean isProtected;

    public StreamSender(
            Mac mac, StationConfig config, CategoryAccess access, int category, StreamQueue queue, Streams streams) {
        this.mac = mac;
        this.config = config;
        this.queue = queue;
        channel = access.newChannel(category, this, queue.listener());
        attempts = access.attempts(category);
        txopLimitNanos = access.txopLimitNanos(category);
        turn = new Turn(queue, streams, category);
        plan = new Plan(mac, mac.maxMessages() == 0 ? 0 : mac.blockAckWindow());
        frames = new StreamFrames(mac, channel);
        rate = mac.controlRate();
        sifsNanos = mac.phy().sifsNanos();
        protectionNanos = rate.airtimeNanos(Frames.RTS_AIR_BYTES) + mac.replyAirtimeNanos() + 2 * sifsNanos;
    }

    /** From now on, RTS and CTS go before all copies of group messages. */
    public void protectCopies() {
        protectsCopies = true;
    }

    /** Asks for the channel, or stops asking, as its queue now requires. */
    public void run(long nowNanos, boolean isExchanging) {
        if (state == State.CONTENDING || (state == State.IDLE && !queue.isEmpty())) {
            // Choosing could take the place of the stream that another category has in hand.
            enter(isExchanging || turn.choose(nowNanos) ? State.CONTENDING : State.IDLE);
        }
    }

    /** When {@link #run} is next needed. */
    public long deadlineNanos() {
        return state == State.IDLE && !queue.isEmpty() ? turn.retryNanos() : Clock.NEVER;
    }

    /** The first exchange goes however long it is. */
    @Override
    public void onGranted(long startNanos) {
        if (!turn.choose(mac.nowNanos())) {
            release();
            return;
        }
        txopEndNanos = txopLimitNanos == 0 ? Clock.NEVER : startNanos + txopLimitNanos;
        prepare(startNanos);
        begin(startNanos);
    }

    @Override
    public boolean onReply(Frame frame, Reception reception) {
        long nextStartNanos = reception.endNanos() + sifsNanos;
        if (state == State.AWAIT_CTS && frame.is(FrameKind.CTS, mac.address())) {
            mac.count(Counter.RTS_SUCCESS);
            attempts.onCts();
            send(nextStartNanos);
            return true;
        }
        if (state == State.AWAIT_CTS || !takeAnswer(frame)) {
            return false;
        }
        attempts.onAck(isProtected);
        if (txopLimitNanos > 0 && turn.choose(mac.nowNanos()) && prepare(nextStartNanos)) {
            begin(nextStartNanos);
        } else {
            release();
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        Stream stream = turn.stream();
        boolean wasSent = state == State.AWAIT_ANSWER;
        mac.count(wasSent ? Counter.ACK_FAILURE : Counter.RTS_FAILURE);
        attempts.onFailure(wasSent && isProtected);
        if (wasSent && carriesData()) {
            mac.rates().onAttempt(stream.receiver, rate, plan.nanos(), plan.size(), 0);
        }
        if (wasSent && step == Step.AGGREGATE) {
            stream.onBlockAckMissed();
        }
        if (countFailure(stream, wasSent)) {
            attempts.onGivenUp();
            if (!stream.giveUp()) {
                stream.frames.fail(turn.message(), turn.member());
            }
        }
        release();
    }

    /** Plans the exchange whose turn it is, and returns whether it ends within the TXOP. */
    private boolean prepare(long startNanos) {
        Stream stream = turn.stream();
        Rate best = mac.dataRate(stream.receiver);
        stream.aggregateRate = mac.aggregateBytes(best) > 0 ? best : stream.aggregateRate;
        step = stream.nextStep(mac.aggregateBytes(best) > 0, mac.nowNanos());
        long leftNanos = txopEndNanos - startNanos - answerNanos();
        isProtected = false;
        if (!carriesData()) {
            return frames.signalNanos(step) <= leftNanos;
        }
        rate = mac.rates().attemptRate(stream.receiver);
        if (step == Step.ONE_FRAME) {
            plan.makeOne(turn, rate);
        } else {
            rate = mac.aggregateBytes(rate) > 0 ? rate : requireNonNull(stream.aggregateRate);
            planAggregate(leftNanos);
        }
        isProtected = (protectsCopies && Turn.isCopied(turn.message()))
                || (config.rtsThresholdBytes != StationConfig.OFF && plan.bytes() > config.rtsThresholdBytes);
        leftNanos -= isProtected ? protectionNanos : 0;
        if (step == Step.AGGREGATE && plan.nanos() > leftNanos) {
            planAggregate(leftNanos);
        }
        return plan.nanos() <= leftNanos;
    }

    private void planAggregate(long mostNanos) {
        int mostFrames = mac.rates().attemptFrames(turn.stream().receiver);
        plan.makeAggregate(turn, rate, mostFrames, (int) Math.min(mostNanos, Phy.MAX_AGGREGATE_NANOS));
    }

    private void begin(long startNanos) {
        if (isProtected) {
            long afterRtsNanos = mac.replyAirtimeNanos() + 2L * sifsNanos + plan.nanos() + answerNanos();
            frames.sendRts(turn.stream(), Durations.covering(afterRtsNanos), startNanos);
            enter(State.AWAIT_CTS);
        } else {
            send(startNanos);
        }
    }

    private void send(long startNanos) {
        int duration = Durations.covering(answerNanos());
        if (carriesData()) {
            plan.commit(turn.stream().frames);
            frames.sendData(turn.stream(), plan.size(), step == Step.AGGREGATE, rate, duration, startNanos);
        } else {
            frames.sendSignal(turn.stream(), step, duration, startNanos);
        }
        enter(State.AWAIT_ANSWER);
    }

    private boolean takeAnswer(Frame frame) {
        Stream stream = turn.stream();
        int acknowledged = 1;
        if (!awaitsBlockAck() && Frames.isOwnAck(frame, mac.address())) {
            stream.onAck(mac.nowNanos());
        } else if (awaitsBlockAck() && isBlockAckOf(stream, frame)) {
            acknowledged = stream.onBlockAck(frame, mac.nowNanos());
        } else {
            return false;
        }
        if (carriesData()) {
            mac.rates()
                    .onAttempt(stream.receiver, rate, plan.nanos(), plan.size(), Math.min(acknowledged, plan.size()));
        }
        return true;
    }

    private boolean isBlockAckOf(Stream stream, Frame frame) {
        return CompressedBlockAck.is(frame, FrameKind.BLOCK_ACK)
                && frame.receiver() == mac.address()
                && frame.transmitter() == stream.receiver
                && CompressedBlockAck.tid(frame) == stream.tid;
    }

    /** Returns whether a limit is reached. As in DCF, a lone frame behind an RTS has the long one. */
    private boolean countFailure(Stream stream, boolean wasSent) {
        QueuedMessage message = turn.message();
        if (wasSent && isProtected && step == Step.ONE_FRAME && !Turn.isCopied(message)) {
            int limit = message.ownRetryLimit() == 0 ? config.longRetryLimit : message.ownRetryLimit();
            return stream.frames.attemptsAt(0) >= limit;
        }
        return ++stream.failures >= message.retryLimit();
    }

    /** A SIFS, and the ACK or block ack. */
    private int answerNanos() {
        return sifsNanos
                + (awaitsBlockAck()
                        ? mac.controlRate().airtimeNanos(CompressedBlockAck.airBytes(turn.stream().window))
                        : mac.replyAirtimeNanos());
    }

    private boolean awaitsBlockAck() {
        return step == Step.AGGREGATE || step == Step.BLOCK_ACK_REQUEST;
    }

    private boolean carriesData() {
        return step == Step.AGGREGATE || step == Step.ONE_FRAME;
    }

    private void release() {
        enter(State.IDLE);
        channel.release(NextWindow.KEEP);
    }

    /** Each state brings its own claim on the channel. */
    private void enter(State next) {
        if (next == State.AWAIT_CTS || next == State.AWAIT_ANSWER) {
            channel.awaitReply();
        } else if (state == State.IDLE && next == State.CONTENDING) {
            channel.request();
        } else if (state == State.CONTENDING && next == State.IDLE) {
            channel.withdraw();
        }
        state = next;
    }
}
