package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.NextWindow;

/** One machine's channel: it waits in a contender's line, and may send only while it holds the medium. */
final class ContendingChannel implements Channel {
    /** Under EDCA it may change while the channel is not held. */
    Contender contender;

    final ChannelUser user;
    final AccessListener listener;

    /** Whether its accesses are a message's cost. */
    final boolean charged;

    boolean afterPifs;

    /** The next in the contender's line. */
    @Nullable
    ContendingChannel next;

    private final ChannelAccess access;

    ContendingChannel(
            ChannelAccess access, Contender contender, ChannelUser user, AccessListener listener, boolean charged) {
        this.listener = listener;
        this.access = access;
        this.contender = contender;
        this.user = user;
        this.charged = charged;
    }

    @Override
    public void request() {
        contender.enqueue(this, false);
    }

    @Override
    public void requestAfterPifs() {
        contender.enqueue(this, true);
    }

    @Override
    public boolean seize() {
        return access.seize(this);
    }

    @Override
    public void withdraw() {
        contender.dequeue(this);
    }

    @Override
    public long transmit(Frame frame, Rate rate, long startNanos) {
        return access.transmit(this, frame, frame.bytes(), 0, 0, rate, startNanos);
    }

    @Override
    public long transmit(Frame header, byte[] body, int offset, int length, Rate rate, long startNanos) {
        return access.transmit(this, header, body, offset, length, rate, startNanos);
    }

    @Override
    public long transmit(Frame frame, int rateKbps, long startNanos) {
        return transmit(frame, access.phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public long transmit(Frame header, byte[] body, int offset, int length, int rateKbps, long startNanos) {
        return transmit(header, body, offset, length, access.phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void addSubframe(Frame header, byte[] body, int offset, int length) {
        access.addSubframe(this, header, body, offset, length);
    }

    @Override
    public long transmitAggregate(Rate rate, long startNanos) {
        return access.transmitAggregate(this, rate, startNanos);
    }

    @Override
    public void awaitReply() {
        access.exchangeOf(this).awaitReply();
    }

    @Override
    public void awaitReplyOrGoOn(int replyAirtimeNanos, int roundTripNanos) {
        access.exchangeOf(this).awaitReplyOrGoOn(replyAirtimeNanos, roundTripNanos);
    }

    @Override
    public void release(NextWindow nextWindow) {
        access.release(this, nextWindow);
    }
}
