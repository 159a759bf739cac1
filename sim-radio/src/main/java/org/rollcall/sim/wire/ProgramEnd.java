package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.rollcall.host.node.Node;
import org.rollcall.host.program.Program;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;

/** Joins a program to its station, and tells the medium what the program does, so that the audit can follow. */
final class ProgramEnd extends ReportWriter implements Program.Actions {
    private final ByteBuf out;
    private final Program program;
    private final Supplier<Node> node;
    private int role = StationConfig.PEER;
    private Admission lastAdmission = Admission.ACCEPTED;

    ProgramEnd(ByteBuf out, Program program, Supplier<Node> node) {
        super(out);
        this.out = out;
        this.program = program;
        this.node = node;
    }

    @Override
    public Admission send(int id, long destination, byte[] bytes, SendOptions options) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        Records.write(out, Records.OFFERED, body -> {
            RecordFields.writeAddress(body.writeIntLE(id), destination)
                    .writeIntLE(bytes.length)
                    .writeIntLE((int) crc.getValue());
            HostCodec.writeOptions(RecordFields.writeBytes(body, bytes, 0, bytes.length), options);
        });
        node.get().send(id, destination, bytes, bytes.length, options);
        return lastAdmission;
    }

    @Override
    public void countRefused(long destination, int count) {
        Records.write(
                out,
                Records.TURNED_AWAY,
                body -> RecordFields.writeAddress(body, destination).writeIntLE(count));
    }

    @Override
    public boolean setMember(long group, boolean member) {
        boolean done = node.get().setJoined(group, member);
        if (done) {
            Records.write(
                    out,
                    Records.JOINED,
                    body -> RecordFields.writeAddress(body, group).writeBoolean(member));
        }
        return done;
    }

    @Override
    public void moveTo(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        Records.write(out, Records.MOVED, body -> {
            body.writeIntLE(xCentimetres).writeIntLE(yCentimetres);
            zCentimetres.ifPresent(body::writeIntLE);
        });
    }

    @Override
    public void onAdmission(int id, Admission admission) {
        super.onAdmission(id, admission);
        lastAdmission = admission;
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        super.onDelivered(source, destination, bytes, offset, length);
        program.onDelivered(source, destination, bytes, offset, length);
    }

    /** The MAC has just started, or has stopped. */
    void onRunning(StationConfig config, boolean isRunning) {
        role = config.role;
        if (role != StationConfig.PEER) {
            program.onLink(isRunning && role == StationConfig.ACCESS_POINT ? config.address : Address.NONE);
        }
    }

    @Override
    public void onLink(long peer, boolean isUp) {
        super.onLink(peer, isUp);
        if (role == StationConfig.CLIENT) {
            program.onLink(isUp ? peer : Address.NONE);
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        super.onOutcome(outcome);
        if (outcome.id() < 0) {
            program.onOutcome(outcome);
        }
    }
}
