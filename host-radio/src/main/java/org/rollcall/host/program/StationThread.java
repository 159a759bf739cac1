package org.rollcall.host.program;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;

/** The thread that runs one station, which is its own or the medium's. It closes the {@link Mailbox} when the station ends. */
public final class StationThread {

    private final String name;
    private final CompletableFuture<StationBell> opened = new CompletableFuture<>();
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
        Thread fresh = new Thread(() -> serve(opener, mailbox), "rollcall station " + name);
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

    /** In place of {@link #start}: the calling thread runs this station among others, and calls {@link #onEnd}. */
    public void share(StationBell bell) {
        thread = Thread.currentThread();
        opened.complete(bell);
    }

    /** On the station's thread. The failure is null if it ended well. */
    public void onEnd(Mailbox<?> mailbox, @Nullable Throwable failure) {
        mailbox.close();
        mailbox.booted.completeExceptionally(
                failure != null ? failure : new RunFailure("the run ended before the station started"));
        if (failure == null) {
            ended.complete(true);
        } else {
            ended.completeExceptionally(failure);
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
        var unused = opened.thenAccept(StationBell::leave);
        if (Thread.currentThread() != thread) {
            ended.exceptionally(failure -> false).join();
        }
    }

    public void requireOtherThread() {
        if (Thread.currentThread() == thread) {
            throw new IllegalStateException(
                    "a callback waits for its own station, or one on the same thread, which would never answer; use thenAccept, or another thread");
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
        onEnd(mailbox, failure);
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
