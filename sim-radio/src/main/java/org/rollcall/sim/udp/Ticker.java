package org.rollcall.sim.udp;

import java.util.Collection;
import java.util.concurrent.TimeUnit;

/** Says when a process's streams are due a tick, and whether the process itself has been held up. */
final class Ticker {
    /** After a gap this long, the silence of others may be this process's own doing. */
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private long lastNanos = System.nanoTime();

    /** Ticks the streams if it is time, and returns whether it was. */
    boolean tick(Collection<ReliableStream> streams) {
        long now = System.nanoTime();
        long gapNanos = now - lastNanos;
        if (gapNanos < ReliableStream.TICK_NANOS) {
            return false;
        }
        lastNanos = now;
        for (ReliableStream stream : streams) {
            if (gapNanos > STALL_NANOS) {
                stream.excuseSilence();
            }
            stream.tick();
        }
        return true;
    }
}
