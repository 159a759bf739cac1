package org.rollcall.mac.probe;

import org.rollcall.hal.Capability;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.mac.protocol.Aggregate;

/** One radio of {@link Probe}: every station hears every other at once, and every event wakes the MAC. */
final class ProbeRadio implements Radio, Clock {
    final byte[] frame = new byte[1 << 16];

    /** Where each subframe of an aggregate ends in {@link #frame}, which has no delimiters. */
    final int[] subframeEnds = new int[Aggregate.MOST_SUBFRAMES];

    int subframes;
    RadioListener listener;
    int length;
    int rateKbps;
    int subchannel;
    boolean feedbackDue;
    long startNanos = NEVER;
    long alarmNanos = NEVER;
    long waitNotBeforeNanos;
    int waitIdleNanos = -1;

    private final Probe probe;
    private int added;
    private int aggregateBytes;
    private int aggregateNanos;

    ProbeRadio(Probe probe) {
        this.probe = probe;
    }

    int airtimeNanos() {
        if (subframes > 0) {
            return aggregateNanos;
        }
        return subchannel < 0
                ? phy().airtimeNanos(length + 4, rateKbps)
                : phy().subchannelAirtimeNanos(length + 4, rateKbps);
    }

    long waitEndNanos(long idleSinceNanos) {
        return waitIdleNanos < 0 || startNanos != NEVER
                ? NEVER
                : Math.max(waitNotBeforeNanos, idleSinceNanos + waitIdleNanos);
    }

    @Override
    public Phy phy() {
        return probe.phy;
    }

    @Override
    public void start(long address, RadioListener listener) {
        this.listener = listener;
    }

    @Override
    public void stop() {
        cancel();
        stopWaiting();
    }

    @Override
    public void transmit(
            byte[] header, int headerLength, byte[] body, int offset, int bodyLength, int rate, long start) {
        System.arraycopy(header, 0, frame, 0, headerLength);
        System.arraycopy(body, offset, frame, headerLength, bodyLength);
        length = headerLength + bodyLength;
        subframes = 0;
        subchannel = -1;
        rateKbps = rate;
        startNanos = start;
    }

    @Override
    public boolean has(Capability part) {
        return part == Capability.AGGREGATES && phy().standard().hasMcs();
    }

    @Override
    public void addSubframe(byte[] header, int headerLength, byte[] body, int offset, int bodyLength) {
        int at = added == 0 ? 0 : subframeEnds[added - 1];
        System.arraycopy(header, 0, frame, at, headerLength);
        System.arraycopy(body, offset, frame, at + headerLength, bodyLength);
        length = at + headerLength + bodyLength;
        subframeEnds[added++] = length;
        aggregateBytes = Delimiter.bytesWith(aggregateBytes, headerLength + bodyLength);
    }

    @Override
    public void transmitAggregate(Rate rate, long start) {
        subframes = added;
        added = 0;
        aggregateNanos = (int) rate.aggregateAirtimeNanos(aggregateBytes);
        aggregateBytes = 0;
        subchannel = -1;
        rateKbps = rate.code();
        startNanos = start;
    }

    @Override
    public void transmitOn(int subchannel, byte[] bytes, int length, int rate, long start) {
        transmit(bytes, length, bytes, 0, 0, rate, start);
        this.subchannel = subchannel;
    }

    @Override
    public void setTone(int tone, long fromNanos, long untilNanos) {
        probe.onTone(tone, untilNanos);
    }

    @Override
    public void setCca(int mode, int energyCentiDbm, int carrierCentiDbm) {}

    @Override
    public void cancel() {
        startNanos = NEVER;
    }

    @Override
    public void wakeOn(int events) {}

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        waitNotBeforeNanos = notBeforeNanos;
        waitIdleNanos = idleNanos;
    }

    @Override
    public void stopWaiting() {
        waitIdleNanos = -1;
    }

    @Override
    public long nowNanos() {
        return probe.nowNanos;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = atNanos;
    }
}
