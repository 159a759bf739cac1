package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;

/** One end of a reliable, ordered stream of bytes in both directions. */
public interface ByteStream {
    /** Append here; nothing leaves before {@link #flush}. */
    ByteBuf outgoing();

    /** What has arrived and is not yet read. */
    ByteBuf incoming();

    void flush();
}
