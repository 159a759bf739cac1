package org.rollcall.tools.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.rollcall.sim.engine.RunFailure;

/** Holds the JVM for a moment after Ctrl-C or SIGTERM, so that the main thread can notice and clean up. */
final class Interruption implements AutoCloseable {
    private static final long GRACE_SECONDS = 3;

    private final CountDownLatch closed = new CountDownLatch(1);

    private volatile boolean requested;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdShutdown));
    }

    /** Throws if the process has been told to end. */
    void check() {
        if (requested) {
            throw new RunFailure("interrupted");
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void holdShutdown() {
        requested = true;
        try {
            var unused = closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
