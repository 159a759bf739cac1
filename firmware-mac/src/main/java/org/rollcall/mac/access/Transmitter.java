package org.rollcall.mac.access;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.protocol.Aggregate;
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
    /** The bodies of the data frames that are armed, or added to the next aggregate. */
    private final byte[][] dataBodies;

    private int dataCount;
    private int aggregateBytes;
    private @Nullable AccessListener dataListener;

    Transmitter(TimedPlatform platform, MediumState medium) {
        this.platform = platform;
        this.medium = medium;
        dataBodies = new byte[platform.radio.has(Capability.AGGREGATES) ? Aggregate.MOST_SUBFRAMES : 1][];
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
        noteData(header, body);
        onArmed(startNanos, startNanos + rate.airtimeNanos(header.length() + length + Phy.FCS_BYTES));
        return endNanos;
    }

    void addSubframe(Frame header, byte[] body, int offset, int length) {
        platform.radio.addSubframe(header.bytes(), header.length(), body, offset, length);
        aggregateBytes = Delimiter.bytesWith(aggregateBytes, header.length() + length);
        noteData(header, body);
    }

    long armAggregate(Rate rate, long startNanos, AccessListener listener) {
        platform.radio.transmitAggregate(rate, startNanos);
        dataListener = listener;
        onArmed(startNanos, startNanos + rate.aggregateAirtimeNanos(aggregateBytes));
        aggregateBytes = 0;
        return endNanos;
    }

    void armOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        platform.radio.transmitOn(subchannel, frame.bytes(), frame.length(), rate, startNanos);
        onArmed(startNanos, startNanos + rate.subchannelAirtimeNanos(frame.length() + Phy.FCS_BYTES));
    }

    void cancel() {
        if (armed && startNanos >= platform.clock.nowNanos() + platform.leadNanos) {
            platform.radio.cancel();
            disarm();
        }
    }

    void onTransmitted() {
        armed = false;
        for (int index = 0; index < dataCount; index++) {
            requireNonNull(dataListener).onDataSent(dataBodies[index]);
        }
        dataCount = 0;
    }

    void onRefused() {
        platform.counters.increment(Counter.RADIO_REFUSAL);
        disarm();
    }

    private void noteData(Frame header, byte[] body) {
        if (header.carriesData()) {
            dataBodies[dataCount++] = body;
        }
    }

    private void onArmed(long startNanos, long endNanos) {
        armed = true;
        this.startNanos = startNanos;
        this.endNanos = endNanos;

        medium.useUntil(endNanos);
    }

    private void disarm() {
        dataCount = 0;
        armed = false;
        medium.useUntil(platform.clock.nowNanos());
    }
}
