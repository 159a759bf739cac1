package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;

/** The header of every datagram: "RC", the version, a spare byte, then stream id, offset and acknowledgement. */
final class Datagram {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 16;

    /** With the header, within the 1,280 bytes that any IPv6 path carries whole. */
    static final int MAX_PAYLOAD_BYTES = 1152;

    private static final int MAGIC = 'R' << 8 | 'C';

    private Datagram() {}

    static ByteBuf writeHeader(ByteBuf out, int streamId, int offset, int acknowledged) {
        out.writeShort(MAGIC).writeByte(VERSION).writeByte(0);
        return out.writeIntLE(streamId).writeIntLE(offset).writeIntLE(acknowledged);
    }

    /** Whether this is ours, of whatever version. */
    static boolean isOurs(ByteBuf datagram) {
        return datagram.readableBytes() >= HEADER_BYTES && datagram.getUnsignedShort(0) == MAGIC;
    }

    static int version(ByteBuf datagram) {
        return datagram.getUnsignedByte(2);
    }

    static int streamId(ByteBuf datagram) {
        return datagram.getIntLE(4);
    }

    /** The place in the stream of the payload's first byte, modulo 2^32. */
    static int offset(ByteBuf datagram) {
        return datagram.getIntLE(8);
    }

    /** The place of the next byte that the datagram's sender expects. */
    static int acknowledged(ByteBuf datagram) {
        return datagram.getIntLE(12);
    }
}
