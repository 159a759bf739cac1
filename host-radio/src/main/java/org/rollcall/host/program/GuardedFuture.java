package org.rollcall.host.program;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A future that the station's thread completes, and so may not wait for. */
final class GuardedFuture<T> extends CompletableFuture<T> {
    private final Runnable beforeWaiting;

    /** {@code beforeWaiting} throws on the station's thread. */
    GuardedFuture(Runnable beforeWaiting) {
        this.beforeWaiting = beforeWaiting;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new GuardedFuture<>(beforeWaiting);
    }

    @Override
    public T get() throws InterruptedException, ExecutionException {
        if (!isDone()) {
            beforeWaiting.run();
        }
        return super.get();
    }

    @Override
    public T join() {
        if (!isDone()) {
            beforeWaiting.run();
        }
        return super.join();
    }
}
