package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** One end of a byte stream that stays in this process. */
public record Pipe(ByteBuf outgoing, ByteBuf incoming) implements ByteStream {
    public Pipe() {
        this(Unpooled.buffer(), Unpooled.buffer());
    }

    public Pipe otherEnd() {
        return new Pipe(/* outgoing= */ incoming, /* incoming= */ outgoing);
    }

    @Override
    public void flush() {}
}
