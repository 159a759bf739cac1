package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import org.rollcall.host.key.Seal;
import org.rollcall.host.key.SharedKey;

/** The header of every datagram: "RC", the version, flags, then stream id, offset and acknowledgement. */
final class Datagram {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 16;

    /** With the header and a seal, within the 1,280 bytes that any IPv6 path carries whole. */
    static final int MAX_PAYLOAD_BYTES = 1152;

    static final int MAX_BYTES = HEADER_BYTES + MAX_PAYLOAD_BYTES + Seal.BYTES;

    /** It ends with a {@link Seal}. */
    static final int SEALED = 1;

    /** In a sealed one, so that it cannot be sent back to its sender. */
    static final int FROM_MEDIUM = 2;

    /** Its sender is waiting: send again what is unacknowledged, or else acknowledge. */
    static final int URGENT = 4;

    /** From the medium, with no seal and no payload: the two ends do not have the same key. */
    static final int KEY_REFUSED = 8;

    /** Its sender takes {@link Bundles}. A medium says so only to a station that has. */
    static final int TAKES_BUNDLES = 16;

    private static final int MAGIC = 'R' << 8 | 'C';
    private static final int FLAGS = 3;

    private Datagram() {}

    static ByteBuf writeHeader(ByteBuf out, int flags, int streamId, int offset, int acknowledged) {
        out.writeShort(MAGIC).writeByte(VERSION).writeByte(flags);
        return out.writeIntLE(streamId).writeIntLE(offset).writeIntLE(acknowledged);
    }

    /** Whether this is ours, of whatever version. */
    static boolean isOurs(ByteBuf datagram) {
        return datagram.readableBytes() >= HEADER_BYTES && datagram.getUnsignedShort(0) == MAGIC;
    }

    static int version(ByteBuf datagram) {
        return datagram.getUnsignedByte(2);
    }

    static boolean has(ByteBuf datagram, int flag) {
        return (datagram.getByte(FLAGS) & flag) != 0;
    }

    static void addFlags(ByteBuf datagram, int flags) {
        datagram.setByte(FLAGS, datagram.getByte(FLAGS) | flags);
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

    static void seal(ByteBuf datagram, Seal seal) {
        addFlags(datagram, SEALED | (seal.isListener() ? FROM_MEDIUM : 0));
        seal.append(datagram);
    }

    static boolean isSealedWith(SharedKey key, ByteBuf datagram) {
        return has(datagram, SEALED) && datagram.readableBytes() >= HEADER_BYTES + Seal.BYTES && key.verifies(datagram);
    }

    /** For one that {@link #isSealedWith} the seal's key. */
    static Seal.Verdict unseal(ByteBuf datagram, Seal seal) {
        return seal.open(datagram, has(datagram, FROM_MEDIUM));
    }

    /** Whether it may be the first of a stream. */
    static boolean opens(ByteBuf datagram) {
        return offset(datagram) == 0 && acknowledged(datagram) == 0;
    }
}
