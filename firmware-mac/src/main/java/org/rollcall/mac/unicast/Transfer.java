package org.rollcall.mac.unicast;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.link.RetryListener;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelSource;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.support.Platform;

/** The sender's side of one unicast frame: RTS/CTS, fragments, and the frame's two retry counts. */
final class Transfer implements MessageUnicast, ChannelUser {
    private enum State {
        IDLE,
        CONTENDING,
        /** A protocol is making this attempt. */
        LENT,
        AWAIT_CTS,
        AWAIT_ACK
    }

    private final Platform platform;
    private final RetryListener attempts;
    private final Channel channel;
    private final Listener listener;
    private final Frame rts = new Frame(Frame.LONG_CONTROL_BYTES);

    /** SIFS and a CTS or ACK. */
    private final int replyNanos;

    private State state = State.IDLE;
    private Frame header = rts;
    private byte[] body = rts.bytes();
    private int length;
    private Rate rate;

    /** Whether each attempt asks for its rate, and says how it fared. */
    private boolean choosesRate;

    /** The airtime of the last data frame. */
    private int sentNanos;

    private int shortLimit;
    private int longLimit;

    private int fragment;
    private int offset;
    private int shortCount;
    private int longCount;
    private int retries;

    Transfer(Platform platform, ChannelSource channels, RetryListener attempts, Listener listener) {
        this.platform = platform;
        this.attempts = attempts;
        this.listener = listener;
        rate = platform.controlRate;
        channel = channels.newChannel(this);
        replyNanos = platform.phy.sifsNanos() + platform.replyAirtimeNanos;
    }

    @Override
    public void send(Frame header, byte[] body, int length, Rate rate, int retryLimit) {
        this.header = header;
        this.body = body;
        this.length = length;
        this.rate = rate;
        choosesRate = platform.rates.isAuto() && header.carriesData();
        shortLimit = retryLimit == 0 ? platform.config.retryLimit : retryLimit;
        longLimit = retryLimit == 0 ? platform.config.longRetryLimit : retryLimit;
        retries = 0;
        beginFragment(0, 0);
        enter(State.CONTENDING);
    }

    @Override
    public void send(Frame header, byte[] body, int length, int rateKbps, int retryLimit) {
        send(header, body, length, platform.phy.rateOfKbps(rateKbps), retryLimit);
    }

    @Override
    public void abandon() {
        enter(State.IDLE);
    }

    @Override
    public int retries() {
        return retries;
    }

    @Override
    public boolean lend() {
        if (state != State.CONTENDING || fragmentLength(0) < length) {
            return false;
        }
        enter(State.LENT);
        return true;
    }

    @Override
    public void takeBack(boolean acknowledged) {
        if (state != State.LENT) {
            return;
        }
        platform.counters.increment(acknowledged ? Counter.TRANSMITTED_FRAGMENT : Counter.ACK_FAILURE);
        if (acknowledged || ++shortCount >= shortLimit) {
            if (!acknowledged) {
                platform.counters.increment(Counter.FAILED);
            }
            enter(State.IDLE);
            listener.onDone(acknowledged);
        } else {
            retries++;
            header.setFlag(Frame.RETRY, true);
            enter(State.CONTENDING);
        }
    }

    @Override
    public void onGranted(long startNanos) {
        if (choosesRate) {
            rate = platform.rates.attemptRate(header.receiver());
        }
        if (!isLong()) {
            sendFragment(startNanos);
            return;
        }
        // An RTS protects one fragment; each fragment and its ACK then protect the next.
        int duration = Durations.covering(replyNanos + fragmentAndAckNanos(offset));
        channel.transmit(
                Frames.rts(rts, header.receiver(), platform.config.address, duration),
                platform.controlRate,
                startNanos);
        enter(State.AWAIT_CTS);
    }

    @Override
    public boolean onReply(Frame frame, Reception reception) {
        long own = platform.config.address;
        if (state == State.AWAIT_CTS ? !frame.is(FrameKind.CTS, own) : !Frames.isOwnAck(frame, own)) {
            return false;
        }
        long nextStartNanos = reception.endNanos() + platform.phy.sifsNanos();
        if (state == State.AWAIT_CTS) {
            platform.counters.increment(Counter.RTS_SUCCESS);
            attempts.onCts();
            sendFragment(nextStartNanos);
            return true;
        }
        platform.counters.increment(Counter.TRANSMITTED_FRAGMENT);
        attempts.onAck(isLong());
        int nextOffset = offset + fragmentLength(offset);
        if (nextOffset < length) {
            beginFragment(fragment + 1, nextOffset);
            sendFragment(nextStartNanos);
            reportAttempt(1);
        } else {
            reportAttempt(1);
            finish(true);
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        boolean dataFailed = state == State.AWAIT_ACK;
        platform.counters.increment(dataFailed ? Counter.ACK_FAILURE : Counter.RTS_FAILURE);
        if (dataFailed) {
            reportAttempt(0);
            retries++;
            header.setFlag(Frame.RETRY, true);
        }
        boolean longFailure = dataFailed && isLong();
        attempts.onFailure(longFailure);
        boolean atLimit = longFailure ? ++longCount >= longLimit : ++shortCount >= shortLimit;
        if (atLimit) {
            platform.counters.increment(Counter.FAILED);
            attempts.onGivenUp();
            finish(false);
        } else {
            channel.release(NextWindow.KEEP);
            enter(State.CONTENDING);
        }
    }

    private void reportAttempt(int acknowledged) {
        if (choosesRate) {
            platform.rates.onAttempt(header.receiver(), rate, sentNanos, 1, acknowledged);
        }
    }

    private void beginFragment(int fragment, int offset) {
        this.fragment = fragment;
        this.offset = offset;
        shortCount = 0;
        longCount = 0;
        header.setSequence(header.sequenceNumber(), fragment);
        header.setFlag(Frame.RETRY, false);
    }

    private void sendFragment(long startNanos) {
        int nextOffset = offset + fragmentLength(offset);
        boolean more = nextOffset < length;
        header.setFlag(Frame.MORE_FRAGMENTS, more);
        header.setDuration(Durations.covering(replyNanos + (more ? fragmentAndAckNanos(nextOffset) : 0)));
        sentNanos = (int) (channel.transmit(header, body, offset, nextOffset - offset, rate, startNanos) - startNanos);
        enter(State.AWAIT_ACK);
    }

    /** Each state brings its own claim on the channel. */
    private void enter(State next) {
        if (state == State.CONTENDING && (next == State.IDLE || next == State.LENT)) {
            channel.withdraw();
        }
        state = next;
        if (next == State.CONTENDING) {
            channel.request();
        } else if (next == State.AWAIT_CTS || next == State.AWAIT_ACK) {
            channel.awaitReply();
        }
    }

    private void finish(boolean acknowledged) {
        enter(State.IDLE);
        channel.release(NextWindow.KEEP);
        listener.onDone(acknowledged);
    }

    private boolean isLong() {
        return frameBytes(offset) > platform.config.rtsThresholdBytes;
    }

    private int fragmentLength(int from) {
        return Math.min(length - from, platform.config.fragmentThresholdBytes - header.length() - Phy.FCS_BYTES);
    }

    private int frameBytes(int from) {
        return header.length() + fragmentLength(from) + Phy.FCS_BYTES;
    }

    /** SIFS, the fragment that starts at an offset, SIFS, and its ACK. */
    private long fragmentAndAckNanos(int from) {
        return (long) platform.phy.sifsNanos() + rate.airtimeNanos(frameBytes(from)) + replyNanos;
    }
}
