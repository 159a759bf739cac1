package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The record types, and the framing: a type byte, a length of three bytes, and that many bytes. All little-endian. */
public final class Records {
    // From the medium.
    static final int END = 0x01;
    static final int RADIO = 0x02;
    static final int STEP = 0x03;
    static final int STEP_END = 0x04;
    static final int PACKET_RADIO = 0x05;
    static final int BUSY = 0x10;
    static final int IDLE = 0x11;
    static final int RECEIVE_START = 0x12;
    static final int RECEIVED = 0x13;
    static final int DAMAGED = 0x14;
    static final int TRANSMITTED = 0x15;
    static final int REFUSED = 0x16;
    static final int WAKE = 0x17;
    static final int SUBCHANNEL_FRAME = 0x18;
    static final int TONE = 0x19;
    static final int RSSI = 0x1A;
    static final int SUBFRAME = 0x1B;
    static final int AGGREGATE_END = 0x1C;
    static final int BOOT = 0x20;
    static final int STOP = 0x21;
    static final int NEIGHBOR = 0x22;
    static final int MEMBER = 0x23;
    static final int SEND = 0x24;
    static final int REPORT_COUNTERS = 0x25;
    static final int POSITION = 0x26;
    static final int NAME = 0x27;
    static final int ELSEWHERE = 0x28;
    static final int RELAY = 0x29;
    static final int NEIGHBOR_PHY = 0x2A;
    static final int TURN = 0x2F;

    // From the host of a serial line.
    static final int LINE_CALL = 0x70;

    // From a station.
    static final int HELLO = 0x81;
    static final int FAULT = 0x82;
    static final int DONE = 0x83;
    static final int ATTENTION = 0x84;
    static final int BYE = 0x85;
    static final int NOTE = 0x86;
    static final int PACKET_READY = 0x87;
    static final int RADIO_START = 0x90;
    static final int RADIO_STOP = 0x91;
    static final int TRANSMIT = 0x92;
    static final int CANCEL = 0x93;
    static final int WAKE_ON = 0x94;
    static final int WAIT = 0x95;
    static final int STOP_WAITING = 0x96;
    static final int ALARM = 0x97;
    static final int TRANSMIT_ON = 0x98;
    static final int SET_TONE = 0x99;
    static final int SET_CCA = 0x9A;
    static final int MEASURE_RSSI = 0x9B;
    static final int ADD_SUBFRAME = 0x9C;
    static final int TRANSMIT_AGGREGATE = 0x9D;
    static final int ADMISSION = 0xA0;
    static final int DELIVERED = 0xA1;
    static final int OUTCOME = 0xA2;
    static final int COUNTER = 0xA3;
    static final int OFFERED = 0xA4;
    static final int JOINED = 0xA5;
    static final int MOVED = 0xA6;
    static final int TURNED_AWAY = 0xA7;
    static final int LINK = 0xA8;
    static final int WIRED = 0xA9;
    static final int RELAYING = 0xAA;
    static final int RELAY_OUTCOME = 0xAB;
    static final int OVERHEARING = 0xAF;

    static final int HEADER_BYTES = 4;
    static final int MAX_BODY_BYTES = 1 << 20;

    /** One record. Its body is valid until more input is taken in. */
    record Incoming(int type, ByteBuf body) {}

    /** Who calls, and whether a program above it sends messages of its own. */
    public record Hello(String name, boolean hasProgram) {}

    private Records() {}

    /** Appends a record whose body the writer puts into the same buffer. */
    static void write(ByteBuf out, int type, Consumer<ByteBuf> body) {
        int start = out.writerIndex();
        out.writeByte(type).writeMediumLE(0);
        body.accept(out);
        out.setMediumLE(start + 1, out.writerIndex() - start - HEADER_BYTES);
    }

    static void write(ByteBuf out, int type) {
        out.writeByte(type).writeMediumLE(0);
    }

    static void writeTime(ByteBuf out, int type, long nanos) {
        out.writeByte(type).writeMediumLE(Long.BYTES).writeLongLE(nanos);
    }

    /** Takes the next record, if all of it has arrived. */
    static @Nullable Incoming read(ByteBuf in) {
        if (in.readableBytes() < HEADER_BYTES) {
            return null;
        }
        int length = in.getUnsignedMediumLE(in.readerIndex() + 1);
        if (length > MAX_BODY_BYTES) {
            throw new IllegalArgumentException("a record of " + length + " bytes is too long");
        }
        if (in.readableBytes() < HEADER_BYTES + length) {
            return null;
        }
        int type = in.readUnsignedByte();
        return new Incoming(type, in.skipBytes(HEADER_BYTES - 1).readSlice(length));
    }

    /** Tells a station that the run is over: with no text if it went well, or else with the reason. */
    public static void writeEnd(ByteBuf out, String failure) {
        write(out, END, body -> RecordFields.writeText(body, failure));
    }

    /** A station's first record, if all of that has arrived. */
    public static @Nullable Hello readHello(ByteBuf in) {
        if (in.isReadable() && in.getUnsignedByte(in.readerIndex()) != HELLO) {
            throw new IllegalArgumentException("the first record is not HELLO");
        }
        Incoming record = read(in);
        return record == null
                ? null
                : new Hello(
                        RecordFields.readText(record.body()),
                        record.body().isReadable() && record.body().readBoolean());
    }

    /** Whether the next record is a station's last. */
    public static boolean isLeaving(ByteBuf in) {
        int type = in.getUnsignedByte(in.readerIndex());
        return type == BYE || type == FAULT;
    }
}
