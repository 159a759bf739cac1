package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;

/** A message with both its ends, as DELIVERED and the records of access points carry it. */
@SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
record Carried(byte[] bytes, long source, long destination) {
    static void write(ByteBuf out, long source, long destination, byte[] bytes, int offset, int length) {
        RecordFields.writeBytes(out, bytes, offset, length);
        RecordFields.writeAddress(RecordFields.writeAddress(out, source), destination);
    }

    static Carried read(ByteBuf in) {
        return new Carried(RecordFields.readBytes(in), RecordFields.readAddress(in), RecordFields.readAddress(in));
    }
}
