package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import org.rollcall.sim.physics.PacketCard;

/** The PACKET_RADIO record: the packet radio that a station is to build on the timed one. */
record PacketFacts(PacketCard card, long seed) {

    void write(ByteBuf out) {
        out.writeIntLE(card.latencyNanos()).writeIntLE(card.jitterNanos());
        out.writeIntLE(card.largestFrameBytes()).writeIntLE(card.queueFrames());
        out.writeDoubleLE(card.doubled()).writeDoubleLE(card.dropped()).writeLongLE(seed);
    }

    static PacketFacts read(ByteBuf in) {
        return new PacketFacts(
                new PacketCard(
                        in.readIntLE(),
                        in.readIntLE(),
                        in.readIntLE(),
                        in.readIntLE(),
                        in.readDoubleLE(),
                        in.readDoubleLE()),
                in.readLongLE());
    }
}
