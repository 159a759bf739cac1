package org.rollcall.mac.unicast;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.access.ChannelAccess;
import org.rollcall.mac.access.ContentionWindow;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.support.Platform;

/** The sender's side of one unicast frame: RTS/CTS, fragments, and the frame's two retry counts. */
public final class Transfer implements Unicast, ChannelUser {
    private enum State {
        IDLE,
        CONTENDING,
        /** A protocol is making this attempt. */
        LENT,
        AWAIT_CTS,
        AWAIT_ACK
    }

    private final Platform platform;
    private final ContentionWindow window;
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
    private int shortLimit;
    private int longLimit;

    private int fragment;
    private int offset;
    private int shortCount;
    private int longCount;
    private int retries;

    public Transfer(Platform platform, ChannelAccess access, ContentionWindow window, Listener listener) {
        this.platform = platform;
        this.window = window;
        this.listener = listener;
        rate = platform.controlRate;
        channel = access.newChannel(this);
        replyNanos = platform.phy.sifsNanos() + platform.replyAirtimeNanos;
    }

    @Override
    public void send(Frame header, byte[] body, int length, Rate rate, int retryLimit) {
        this.header = header;
        this.body = body;
        this.length = length;
        this.rate = rate;
        shortLimit = retryLimit == 0 ? platform.config.retryLimit : retryLimit;
        longLimit = retryLimit == 0 ? platform.config.longRetryLimit : retryLimit;
        retries = 0;
        beginFragment(0, 0);
        contend();
    }

    @Override
    public void send(Frame header, byte[] body, int length, int rateKbps, int retryLimit) {
        send(header, body, length, platform.phy.rateOfKbps(rateKbps), retryLimit);
    }

    @Override
    public void abandon() {
        channel.withdraw();
        state = State.IDLE;
    }

    /** How often a data frame of the last transfer went unacknowledged. */
    int retries() {
        return retries;
    }

    /** Stops contending, if the frame is whole, and returns whether it did. */
    boolean lend() {
        if (state != State.CONTENDING || fragmentLength(0) < length) {
            return false;
        }
        channel.withdraw();
        state = State.LENT;
        return true;
    }

    void takeBack(boolean acknowledged) {
        if (state != State.LENT) {
            return;
        }
        platform.counters.increment(acknowledged ? Counter.TRANSMITTED_FRAGMENT : Counter.ACK_FAILURE);
        if (acknowledged || ++shortCount >= shortLimit) {
            if (!acknowledged) {
                platform.counters.increment(Counter.FAILED);
            }
            state = State.IDLE;
            listener.onDone(acknowledged);
        } else {
            retries++;
            header.setFlag(Frame.RETRY, true);
            contend();
        }
    }

    @Override
    public void onGranted(long startNanos) {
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
        await(State.AWAIT_CTS);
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
            window.onCts();
            sendFragment(nextStartNanos);
            return true;
        }
        platform.counters.increment(Counter.TRANSMITTED_FRAGMENT);
        window.onAck(isLong());
        int nextOffset = offset + fragmentLength(offset);
        if (nextOffset < length) {
            beginFragment(fragment + 1, nextOffset);
            sendFragment(nextStartNanos);
        } else {
            finish(true);
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        boolean dataFailed = state == State.AWAIT_ACK;
        platform.counters.increment(dataFailed ? Counter.ACK_FAILURE : Counter.RTS_FAILURE);
        if (dataFailed) {
            retries++;
            header.setFlag(Frame.RETRY, true);
        }
        boolean longFailure = dataFailed && isLong();
        window.onFailure(longFailure);
        boolean atLimit = longFailure ? ++longCount >= longLimit : ++shortCount >= shortLimit;
        if (atLimit) {
            platform.counters.increment(Counter.FAILED);
            window.reset();
            finish(false);
        } else {
            channel.release(NextWindow.KEEP);
            contend();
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
        channel.transmit(header, body, offset, nextOffset - offset, rate, startNanos);
        await(State.AWAIT_ACK);
    }

    private void contend() {
        state = State.CONTENDING;
        channel.request();
    }

    private void await(State reply) {
        state = reply;
        channel.awaitReply();
    }

    private void finish(boolean acknowledged) {
        state = State.IDLE;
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
