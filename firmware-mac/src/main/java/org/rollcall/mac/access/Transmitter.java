package org.rollcall.mac.access;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.support.TimedPlatform;

/** The radio's one transmit slot. */
final class Transmitter {
    /** Far more than any drift or latency. */
    private static final long PATIENCE_NANOS = 100_000_000;

    private final TimedPlatform platform;
    private final MediumState medium;

    private boolean armed;
    private long startNanos;
    private long endNanos;
    // The body is null unless the armed frame carries data.
    private byte @Nullable [] dataBody;
    private @Nullable AccessListener dataListener;

    Transmitter(TimedPlatform platform, MediumState medium) {
        this.platform = platform;
        this.medium = medium;
    }

    boolean isArmed() {
        return armed;
    }

    /** By then the radio must have said what became of the armed frame. */
    long deadlineNanos() {
        return endNanos + PATIENCE_NANOS;
    }

    /** Arms a frame in the free slot, and returns when it will end. The listener is told when data has left. */
    long arm(Frame header, byte[] body, int offset, int length, Rate rate, long startNanos, AccessListener listener) {
        platform.radio.transmit(header.bytes(), header.length(), body, offset, length, rate, startNanos);
        dataListener = listener;
        onArmed(
                startNanos,
                startNanos + rate.aggregateAirtimeNanos(header.length() + length + Phy.FCS_BYTES),
                header.carriesData() ? body : null);
        return endNanos;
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
            requireNonNull(dataListener).onDataSent(dataBody);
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
        medium.useUntil(endNanos);
    }

    private void disarm() {
        armed = false;
        medium.useUntil(platform.clock.nowNanos());
    }
}
