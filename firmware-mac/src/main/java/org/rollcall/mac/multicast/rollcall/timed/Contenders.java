package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.AddressIndex;

/** The stations whose exchanges this one has heard lately, as 16 bits. Stations may share a bit. */
public final class Contenders {
    /** A station is remembered for one to two such periods. */
    private static final long PERIOD_NANOS = 250_000_000;

    private int recent;
    private int older;
    private long turnNanos;

    /** The top four bits of the address times 2^64 over the golden ratio. */
    static int bitOf(long address) {
        return 1 << (AddressIndex.hash(address) >>> 27);
    }

    /** Replies do not count: they say nothing of whether their sender contends. */
    void note(Frame frame, long nowNanos) {
        if (frame.type() == FrameKind.TYPE_DATA || frame.kind() == FrameKind.RTS) {
            age(nowNanos);
            recent |= bitOf(frame.transmitter());
        }
    }

    int bits(long nowNanos) {
        age(nowNanos);
        return recent | older;
    }

    private void age(long nowNanos) {
        if (nowNanos >= turnNanos) {
            older = nowNanos < turnNanos + PERIOD_NANOS ? recent : 0;
            recent = 0;
            turnNanos = nowNanos + PERIOD_NANOS;
        }
    }
}
