package org.rollcall.tools.process;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.rollcall.host.RunFailure;

/** Holds the JVM for a moment after Ctrl-C or SIGTERM, so that the main thread can notice and clean up. */
public final class Interruption implements AutoCloseable {
    /** Enough to remove some hundreds of namespaces. */
    private static final long GRACE_SECONDS = 15;

    /** For the main thread to print why it ends, after it has cleaned up. */
    private static final long LAST_WORDS_MILLIS = 50;

    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile Runnable onRequest = () -> {};
    private volatile boolean requested;
    private volatile boolean excused;

    public Interruption() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdShutdown));
    }

    public boolean isRequested() {
        return requested;
    }

    /** Throws if the process has been told to end. */
    public void check() {
        if (requested) {
            throw new RunFailure("interrupted");
        }
    }

    /** Returns when the process has been told to end. It takes the place of {@link #onRequest}'s action. */
    public void await() {
        Thread waiter = Thread.currentThread();
        onRequest(() -> LockSupport.unpark(waiter));
        while (!requested && !waiter.isInterrupted()) {
            LockSupport.park();
        }
    }

    /** Sets what to do at once, on another thread. */
    public void onRequest(Runnable action) {
        onRequest = action;
    }

    /** The work is done, so the exit status is 0 even if a signal ended it. */
    public void excuse() {
        excused = true;
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void holdShutdown() {
        if (closed.getCount() == 0) {
            return;
        }
        requested = true;
        onRequest.run();
        try {
            if (closed.await(GRACE_SECONDS, TimeUnit.SECONDS) && excused) {
                Runtime.getRuntime().halt(0);
            }
            Thread.sleep(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
