package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Wake;
import org.rollcall.host.program.Program;

/** The HAL of a station whose medium is at the far end of a stream. Commands become records, and events calls. */
public final class WireRadio implements Radio, Clock {
    private final ByteBuf out;
    private final RadioFacts facts;

    private @Nullable RadioListener listener;
    private @Nullable Consumer<byte[]> monitor;
    private @Nullable Program program;
    private int macEvents;
    private long nowNanos;

    WireRadio(ByteBuf out, RadioFacts facts) {
        this.out = out;
        this.facts = facts;
    }

    void setNow(long nanos) {
        nowNanos = nanos;
    }

    /** Sets who is told the signal level of each good frame. */
    void setProgram(Program above) {
        program = above;
    }

    /** Sets who gets every good frame as well as the MAC, whatever that wakes on. */
    void setMonitor(@Nullable Consumer<byte[]> frames) {
        boolean changes = (monitor == null) != (frames == null);
        monitor = frames;
        if (changes && listener != null) {
            wakeOn(macEvents);
        }
    }

    /** Gives the MAC a record, if it is a radio event. */
    void deliver(int type, ByteBuf body) {
        RadioListener mac = listener;
        if (mac == null) {
            return;
        }
        switch (type) {
            case Records.BUSY -> mac.onBusy(body.readLongLE());
            case Records.IDLE -> mac.onIdle(body.readLongLE());
            case Records.RECEIVE_START -> mac.onReceiveStart(body.readLongLE());
            case Records.RECEIVED -> {
                byte[] frame = readMonitored(body);
                mac.onReceived(
                        frame,
                        frame.length,
                        body.readIntLE(),
                        readLevel(frame, body),
                        body.readLongLE(),
                        body.readLongLE());
            }
            case Records.SUBFRAME -> {
                byte[] frame = readMonitored(body);
                Rate rate = phy().rateOfKbps(body.readIntLE());
                mac.onSubframe(frame, frame.length, rate, readLevel(frame, body), body.readLongLE(), body.readLongLE());
            }
            case Records.AGGREGATE_END -> mac.onAggregateEnd(body.readLongLE());
            case Records.SUBCHANNEL_FRAME -> {
                int subchannel = body.readUnsignedByte();
                byte[] frame = RecordFields.readBytes(body);
                mac.onSubchannelFrame(
                        subchannel,
                        frame,
                        frame.length,
                        body.readIntLE(),
                        body.readIntLE(),
                        body.readLongLE(),
                        body.readLongLE());
            }
            case Records.TONE -> mac.onTone(body.readUnsignedByte(), body.readBoolean(), body.readLongLE());
            case Records.RSSI -> mac.onRssi(body.readIntLE(), body.readLongLE());
            case Records.DAMAGED -> mac.onDamaged(body.readIntLE(), body.readLongLE(), body.readLongLE());
            case Records.TRANSMITTED -> mac.onTransmitted(body.readLongLE());
            case Records.REFUSED -> mac.onRefused(RecordFields.readCode(body, RecordFields.REFUSALS));
            case Records.WAKE -> mac.onWake();
            default -> {
                // An unknown record is skipped, so that either end can be newer.
            }
        }
    }

    private byte[] readMonitored(ByteBuf body) {
        byte[] frame = RecordFields.readBytes(body);
        if (monitor != null) {
            monitor.accept(frame);
        }
        return frame;
    }

    @Override
    public Phy phy() {
        return facts.phy();
    }

    @Override
    public int leadNanos() {
        return facts.leadNanos();
    }

    @Override
    public boolean has(Capability capability) {
        return facts.parts().contains(capability);
    }

    @Override
    public int receiveThresholdCentiDbm() {
        return facts.receiveCentiDbm();
    }

    @Override
    public int senseThresholdCentiDbm() {
        return facts.senseCentiDbm();
    }

    @Override
    public int toneDetectionNanos(int tone) {
        return facts.toneDetectionNanos().get(tone);
    }

    @Override
    public long nowNanos() {
        return nowNanos;
    }

    @Override
    public void start(long address, RadioListener listener) {
        this.listener = listener;
        Records.write(out, Records.RADIO_START, body -> RecordFields.writeAddress(body, address));
    }

    @Override
    public void stop() {
        listener = null;
        Records.write(out, Records.RADIO_STOP);
    }

    @Override
    public void transmit(
            byte[] header,
            int headerLength,
            byte[] body,
            int bodyOffset,
            int bodyLength,
            int rateKbps,
            long startNanos) {
        Records.write(out, Records.TRANSMIT, record -> {
            record.writeShortLE(headerLength + bodyLength);
            record.writeBytes(header, 0, headerLength).writeBytes(body, bodyOffset, bodyLength);
            record.writeIntLE(rateKbps).writeLongLE(startNanos);
        });
    }

    @Override
    public void addSubframe(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        Records.write(
                out,
                Records.ADD_SUBFRAME,
                record -> record.writeShortLE(headerLength + bodyLength)
                        .writeBytes(header, 0, headerLength)
                        .writeBytes(body, bodyOffset, bodyLength));
    }

    @Override
    public void transmitAggregate(Rate rate, long startNanos) {
        Records.write(
                out,
                Records.TRANSMIT_AGGREGATE,
                body -> body.writeIntLE(rate.code()).writeLongLE(startNanos));
    }

    @Override
    public void transmitOn(int subchannel, byte[] frame, int length, int rateKbps, long startNanos) {
        Records.write(
                out,
                Records.TRANSMIT_ON,
                body -> RecordFields.writeBytes(body.writeByte(subchannel), frame, 0, length)
                        .writeIntLE(rateKbps)
                        .writeLongLE(startNanos));
    }

    @Override
    public void setTone(int tone, long fromNanos, long untilNanos) {
        Records.write(
                out,
                Records.SET_TONE,
                body -> body.writeByte(tone).writeLongLE(fromNanos).writeLongLE(untilNanos));
    }

    @Override
    public void setCca(int mode, int energyCentiDbm, int carrierCentiDbm) {
        Records.write(
                out,
                Records.SET_CCA,
                body -> body.writeByte(mode).writeIntLE(energyCentiDbm).writeIntLE(carrierCentiDbm));
    }

    @Override
    public void measureRssi(long atNanos) {
        Records.writeTime(out, Records.MEASURE_RSSI, atNanos);
    }

    @Override
    public void cancel() {
        Records.write(out, Records.CANCEL);
    }

    @Override
    public void wakeOn(int events) {
        macEvents = events;
        Records.write(
                out, Records.WAKE_ON, body -> body.writeIntLE(monitor == null ? events : events | Wake.OTHER_FRAME));
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        Records.write(
                out, Records.WAIT, body -> body.writeLongLE(notBeforeNanos).writeIntLE(idleNanos));
    }

    @Override
    public void stopWaiting() {
        Records.write(out, Records.STOP_WAITING);
    }

    @Override
    public void setAlarm(long atNanos) {
        Records.writeTime(out, Records.ALARM, atNanos);
    }

    private int readLevel(byte[] frame, ByteBuf body) {
        int rssiCentiDbm = body.readIntLE();
        if (program != null) {
            program.onHeard(frame, frame.length, rssiCentiDbm);
        }
        return rssiCentiDbm;
    }
}
