package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.support.Platform;

/** The radio's one transmit slot. */
final class Transmitter {
    /** Far more than any drift or latency. */
    private static final long PATIENCE_NANOS = 100_000_000;

    private final Platform platform;
    private final Backoff backoff;
    private final AccessListener listener;

    private boolean armed;
    private long startNanos;
    private long endNanos;
    private byte @Nullable [] dataBody;

    Transmitter(Platform platform, Backoff backoff, AccessListener listener) {
        this.platform = platform;
        this.backoff = backoff;
        this.listener = listener;
    }

    boolean isArmed() {
        return armed;
    }

    /** By then the radio must have said what became of the armed frame. */
    long deadlineNanos() {
        return armed ? endNanos + PATIENCE_NANOS : Clock.NEVER;
    }

    long endNanos(Frame header, int bodyLength, Rate rate, long startNanos) {
        return startNanos + rate.airtimeNanos(header.length() + bodyLength + Phy.FCS_BYTES);
    }

    /** Arms a frame in the free slot. */
    void arm(Frame header, byte[] body, int offset, int length, Rate rate, long startNanos) {
        platform.radio.transmit(header.bytes(), header.length(), body, offset, length, rate, startNanos);
        onArmed(startNanos, endNanos(header, length, rate, startNanos), header.carriesData() ? body : null);
    }

    void armOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        platform.radio.transmitOn(subchannel, frame.bytes(), frame.length(), rate, startNanos);
        onArmed(startNanos, startNanos + rate.subchannelAirtimeNanos(frame.length() + Phy.FCS_BYTES), null);
    }

    void cancel() {
        if (armed && startNanos >= platform.clock.nowNanos() + platform.leadNanos) {
            platform.radio.cancel();
            disarm();
        }
    }

    void onTransmitted() {
        armed = false;
        if (dataBody != null) {
            listener.onDataSent(dataBody);
        }
    }

    void onRefused() {
        platform.counters.increment(Counter.RADIO_REFUSAL);
        disarm();
    }

    private void onArmed(long startNanos, long endNanos, byte @Nullable [] dataBody) {
        armed = true;
        this.startNanos = startNanos;
        this.endNanos = endNanos;
        this.dataBody = dataBody;
        backoff.useUntil(endNanos);
    }

    private void disarm() {
        armed = false;
        backoff.useUntil(platform.clock.nowNanos());
    }
}
