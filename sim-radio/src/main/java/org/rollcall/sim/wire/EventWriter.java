package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Refusal;

/** The medium's side of the radio port: it stands in for the MAC, and writes each event as a record. */
final class EventWriter implements RadioListener {
    private final ByteBuf out;

    EventWriter(ByteBuf out) {
        this.out = out;
    }

    @Override
    public void onBusy(long atNanos) {
        Records.writeTime(out, Records.BUSY, atNanos);
    }

    @Override
    public void onIdle(long atNanos) {
        Records.writeTime(out, Records.IDLE, atNanos);
    }

    @Override
    public void onReceiveStart(long atNanos) {
        Records.writeTime(out, Records.RECEIVE_START, atNanos);
    }

    @Override
    public void onReceived(byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        Records.write(
                out,
                Records.RECEIVED,
                body -> writeFrame(body, frame, length, rateKbps, rssiCentiDbm)
                        .writeLongLE(startNanos)
                        .writeLongLE(endNanos));
    }

    @Override
    public void onSubframe(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        Records.write(
                out,
                Records.SUBFRAME,
                body -> writeFrame(body, frame, length, rate.code(), rssiCentiDbm)
                        .writeLongLE(startNanos)
                        .writeLongLE(endNanos));
    }

    @Override
    public void onAggregateEnd(long endNanos) {
        Records.writeTime(out, Records.AGGREGATE_END, endNanos);
    }

    @Override
    public void onSubchannelFrame(
            int subchannel, byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        Records.write(
                out,
                Records.SUBCHANNEL_FRAME,
                body -> writeFrame(body.writeByte(subchannel), frame, length, rateKbps, rssiCentiDbm)
                        .writeLongLE(startNanos)
                        .writeLongLE(endNanos));
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        Records.write(
                out,
                Records.TONE,
                body -> body.writeByte(tone).writeBoolean(present).writeLongLE(atNanos));
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        Records.write(out, Records.RSSI, body -> body.writeIntLE(centiDbm).writeLongLE(atNanos));
    }

    @Override
    public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
        Records.write(
                out,
                Records.DAMAGED,
                body -> body.writeIntLE(rssiCentiDbm).writeLongLE(startNanos).writeLongLE(endNanos));
    }

    @Override
    public void onTransmitted(long endNanos) {
        Records.writeTime(out, Records.TRANSMITTED, endNanos);
    }

    @Override
    public void onRefused(Refusal refusal) {
        Records.write(out, Records.REFUSED, body -> body.writeByte(RecordFields.REFUSALS.indexOf(refusal)));
    }

    @Override
    public void onWake() {
        Records.write(out, Records.WAKE);
    }

    private static ByteBuf writeFrame(ByteBuf body, byte[] frame, int length, int rateKbps, int rssiCentiDbm) {
        return RecordFields.writeBytes(body, frame, 0, length)
                .writeIntLE(rateKbps)
                .writeIntLE(rssiCentiDbm);
    }
}
