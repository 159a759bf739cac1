package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import org.rollcall.hal.Standard;
import org.rollcall.host.node.HostPort;
import org.rollcall.host.node.StationSetup;
import org.rollcall.mac.host.SendOptions;

/** The medium's side of the host port: it writes each request as a record. */
final class RequestWriter implements HostPort {
    private final ByteBuf out;

    private final Runnable onTurn;

    RequestWriter(ByteBuf out, Runnable onTurn) {
        this.onTurn = onTurn;
        this.out = out;
    }

    @Override
    public void boot(StationSetup setup) {
        Records.write(out, Records.BOOT, body -> BootRecord.write(body, setup));
    }

    @Override
    public void stop() {
        Records.write(out, Records.STOP);
    }

    @Override
    public void setPosition(int xCentimetres, int yCentimetres) {
        Records.write(
                out, Records.POSITION, body -> body.writeIntLE(xCentimetres).writeIntLE(yCentimetres));
    }

    @Override
    public void addNeighbor(long address, int xCentimetres, int yCentimetres) {
        Records.write(
                out,
                Records.NEIGHBOR,
                body -> RecordFields.writeAddress(body, address)
                        .writeIntLE(xCentimetres)
                        .writeIntLE(yCentimetres));
    }

    @Override
    public void setNeighborPhy(long address, Standard standard, int widthMhz, int streams) {
        Records.write(
                out,
                Records.NEIGHBOR_PHY,
                body -> RecordFields.writeAddress(body, address)
                        .writeByte(RecordFields.STANDARDS.indexOf(standard))
                        .writeByte(widthMhz)
                        .writeByte(streams));
    }

    @Override
    public void setMember(long station, long group, boolean member) {
        Records.write(out, Records.MEMBER, body -> {
            RecordFields.writeAddress(body, station);
            RecordFields.writeAddress(body, group).writeBoolean(member);
        });
    }

    @Override
    public void send(int id, long destination, byte[] bytes, int length, SendOptions options) {
        Records.write(out, Records.SEND, body -> {
            RecordFields.writeAddress(body.writeIntLE(id), destination);
            RecordFields.writeBytes(body, bytes, 0, length);
            HostCodec.writeOptions(body, options);
        });
    }

    @Override
    public void setElsewhere(long station) {
        Records.write(out, Records.ELSEWHERE, body -> RecordFields.writeAddress(body, station));
    }

    @Override
    public void relay(long source, long destination, byte[] bytes) {
        Records.write(out, Records.RELAY, body -> Carried.write(body, source, destination, bytes, 0, bytes.length));
    }

    @Override
    public void reportCounters() {
        Records.write(out, Records.REPORT_COUNTERS);
    }

    @Override
    public void addName(String name, long address, boolean movable) {
        Records.write(
                out,
                Records.NAME,
                body -> RecordFields.writeAddress(RecordFields.writeText(body, name), address)
                        .writeBoolean(movable));
    }

    @Override
    public void giveTurn(boolean now) {
        Records.write(out, Records.TURN, body -> body.writeBoolean(now));
        if (now) {
            onTurn.run();
        }
    }
}
