package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.Locale;
import org.rollcall.host.node.HostListener;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;

/** A station's side of the host port: it writes each report as a record. */
class ReportWriter implements HostListener {
    private final ByteBuf out;

    ReportWriter(ByteBuf out) {
        this.out = out;
    }

    @Override
    public void onAdmission(int id, Admission admission) {
        Records.write(
                out,
                Records.ADMISSION,
                body -> body.writeIntLE(id).writeByte(RecordFields.ADMISSIONS.indexOf(admission)));
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        Records.write(out, Records.DELIVERED, body -> Carried.write(body, source, destination, bytes, offset, length));
    }

    @Override
    public void onLink(long peer, boolean isUp) {
        Records.write(
                out, Records.LINK, body -> RecordFields.writeAddress(body, peer).writeBoolean(isUp));
    }

    @Override
    public void onWired(long source, long destination, byte[] bytes, int offset, int length) {
        Records.write(out, Records.WIRED, body -> Carried.write(body, source, destination, bytes, offset, length));
    }

    @Override
    public void onRelay(int id, long source, long destination, byte[] bytes, int offset, int length) {
        Records.write(
                out,
                Records.RELAYING,
                body -> Carried.write(body.writeIntLE(id), source, destination, bytes, offset, length));
    }

    @Override
    public void onRelayOutcome(Outcome outcome) {
        Records.write(out, Records.RELAY_OUTCOME, body -> HostCodec.writeOutcome(body, outcome));
    }

    @Override
    public void onOutcome(Outcome outcome) {
        Records.write(out, Records.OUTCOME, body -> HostCodec.writeOutcome(body, outcome));
    }

    @Override
    public void onCounter(Counter counter, long value) {
        onProtocolCounter(counter.name().toLowerCase(Locale.ROOT), value);
    }

    @Override
    public void onProtocolCounter(String name, long value) {
        Records.write(
                out, Records.COUNTER, body -> RecordFields.writeText(body, name).writeLongLE(value));
    }
}
