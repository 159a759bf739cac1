package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import org.rollcall.hal.RadioListener;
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
        Records.write(out, Records.RECEIVED, body -> {
            Fields.writeBytes(body, frame, 0, length).writeIntLE(rateKbps);
            body.writeIntLE(rssiCentiDbm).writeLongLE(startNanos).writeLongLE(endNanos);
        });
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
        Records.write(out, Records.REFUSED, body -> body.writeByte(Fields.REFUSALS.indexOf(refusal)));
    }

    @Override
    public void onWake() {
        Records.write(out, Records.WAKE);
    }
}
