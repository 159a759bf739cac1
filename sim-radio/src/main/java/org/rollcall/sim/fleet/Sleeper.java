package org.rollcall.sim.fleet;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** How a run in real time waits when it has no socket to wait on. It serves the thread that made it. */
public final class Sleeper {
    /** A busy air has an event every few microseconds, and a sleep costs more than dozens of them. */
    private static final long SHORTEST_NANOS = TimeUnit.MICROSECONDS.toNanos(250);

    /** The longest that it takes to notice a request, or Ctrl-C. */
    private static final long LONGEST_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private final Thread thread = Thread.currentThread();

    /** Sleeps for about so long, and for 0 not at all. */
    public void sleep(long nanos) {
        if (nanos > 0) {
            LockSupport.parkNanos(Math.max(SHORTEST_NANOS, Math.min(nanos, LONGEST_NANOS)));
        }
    }

    /** From any thread: ends the sleep in hand, or else the next. */
    public void wake() {
        LockSupport.unpark(thread);
    }
}
