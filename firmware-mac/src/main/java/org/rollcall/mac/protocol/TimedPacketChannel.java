package org.rollcall.mac.protocol;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/** A packet channel over a timed radio, where each frame takes one channel access. */
public final class TimedPacketChannel implements PacketChannel, ChannelUser {
    private final Channel channel;
    private final User user;
    private final NextWindow nextWindow;
    private long startNanos;

    /** {@code nextWindow} says what each frame does to the contention window. */
    public TimedPacketChannel(ChannelSource source, User user, NextWindow nextWindow) {
        this.user = user;
        this.nextWindow = nextWindow;
        channel = source.newChannel(this);
    }

    @Override
    public void request() {
        channel.request();
    }

    @Override
    public void withdraw() {
        channel.withdraw();
    }

    @Override
    public void send(Frame header, byte[] body, int offset, int length, Rate rate) {
        channel.transmit(header, body, offset, length, rate, startNanos);
    }

    @Override
    public void onGranted(long startNanos) {
        this.startNanos = startNanos;
        user.onReady(startNanos);
    }

    @Override
    public void onSent(long endNanos) {
        channel.release(nextWindow);
        user.onSent();
    }
}
