package org.rollcall.host.program;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;

/** The thread of one station, which runs its {@link StationLoop} and closes its {@link Mailbox} when that ends. */
public final class StationThread {
    private static final String NAME = "rollcall station ";

    private final String name;
    private final CompletableFuture<StationLoop> opened = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile @Nullable Thread thread;

    public StationThread(String name) {
        this.name = name;
    }

    /**
     * Opens the loop on the new thread, and returns once the MAC has started.
     *
     * @throws IOException if the loop fails or ends before that
     */
    public void start(Supplier<StationLoop> opener, Mailbox<?> mailbox) throws IOException, InterruptedException {
        Thread fresh = new Thread(() -> serve(opener, mailbox), NAME + name);
        thread = fresh;
        fresh.setDaemon(true);
        fresh.start();
        try {
            await(mailbox.booted);
        } catch (InterruptedException e) {
            close();
            throw e;
        }
    }

    public void wake() {
        opened.join().wake();
    }

    public void awaitEnd() throws IOException, InterruptedException {
        requireOtherThread();
        await(ended);
    }

    /** Ends the station, and waits for that unless it is the station's own thread that asks. */
    public void close() {
        var unused = opened.thenAccept(StationLoop::leave);
        if (Thread.currentThread() != thread) {
            ended.exceptionally(failure -> false).join();
        }
    }

    /** Whether the calling thread is that of any station. */
    public static boolean isCurrent() {
        return Thread.currentThread().getName().startsWith(NAME);
    }

    public void requireOtherThread() {
        if (Thread.currentThread() == thread) {
            throw new IllegalStateException(
                    "a callback waits for its own station, which would never answer; use thenAccept, or another thread");
        }
    }

    private void serve(Supplier<StationLoop> opener, Mailbox<?> mailbox) {
        Throwable failure = null;
        try (StationLoop loop = opener.get()) {
            opened.complete(loop);
            loop.serve();
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        mailbox.close();
        mailbox.booted.completeExceptionally(
                failure != null ? failure : new RunFailure("the run ended before the station started"));
        if (failure == null) {
            ended.complete(true);
        } else {
            ended.completeExceptionally(failure);
        }
    }

    private static void await(CompletableFuture<?> future) throws IOException, InterruptedException {
        try {
            future.get();
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw new IOException(cause instanceof RunFailure ? cause.getMessage() : cause.toString(), cause);
        }
    }
}
