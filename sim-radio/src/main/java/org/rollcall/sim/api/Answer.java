package org.rollcall.sim.api;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A future that the station's thread completes, and so may not wait for. */
final class Answer<T> extends CompletableFuture<T> {
    private final Runnable beforeWaiting;

    /** {@code beforeWaiting} throws on the station's thread. */
    Answer(Runnable beforeWaiting) {
        this.beforeWaiting = beforeWaiting;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new Answer<>(beforeWaiting);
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
