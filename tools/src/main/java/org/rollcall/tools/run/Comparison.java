package org.rollcall.tools.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.process.Workers;

/**
 * Does the runs of one comparison side by side, with the results or the failure that doing them in turn would give.
 *
 * <p>The calling thread takes the first run. Once a run has started its stations, and so shows what memory it takes, one
 * more thread joins in if there is room. If memory runs out all the same, the unfinished runs are done again in turn.
 */
public final class Comparison<T> {
    /** One run. It may be begun a second time, and is then to forget the first. */
    public interface Run<T> {
        /** It tells {@code progress} the share that is done, which throws if the run is no longer wanted. */
        T run(DoubleConsumer progress);
    }

    private final List<Run<T>> runs;
    private final Workers workers;
    private final DoubleConsumer progress;
    private final BooleanSupplier hasRoom;
    private final Phaser helpers = new Phaser(1);

    private final List<@Nullable T> results = new ArrayList<>();
    private final double[] shares;
    private int threads = 1;
    private int next;

    // The earliest run that has failed. Those after it are given up.
    private int failed;
    private @Nullable Throwable failure;

    Comparison(List<Run<T>> runs, Workers workers, DoubleConsumer progress, @Nullable BooleanSupplier hasRoom) {
        this.runs = runs;
        this.workers = workers;
        this.progress = progress;
        this.hasRoom = hasRoom == null ? this::heapHasRoom : hasRoom;
        runs.forEach(run -> results.add(null));
        shares = new double[runs.size()];
        failed = runs.size();
    }

    /** Returns the results in the order of the runs. {@code progress} gets the share of them all that is done. */
    public static <T> List<T> run(List<Run<T>> runs, Workers workers, DoubleConsumer progress) {
        return new Comparison<>(runs, workers, progress, null).run();
    }

    List<T> run() {
        work();
        helpers.arriveAndAwaitAdvance();
        if (failure instanceof RuntimeException thrown) {
            throw thrown;
        }
        if (failure instanceof Error thrown && !(thrown instanceof OutOfMemoryError && threads > 1)) {
            throw thrown;
        }
        List<T> all = new ArrayList<>();
        for (T result : results) {
            int index = all.size();
            all.add(result != null ? result : runs.get(index).run(share -> show(index, share)));
        }
        return all;
    }

    private void work() {
        for (int taken = take(); taken < runs.size(); taken = take()) {
            int index = taken;
            try {
                onResult(index, runs.get(index).run(share -> onProgress(index, share)));
            } catch (RuntimeException | Error e) {
                onFailure(index, e);
            }
        }
    }

    private synchronized int take() {
        return next < failed ? next++ : runs.size();
    }

    private synchronized void onResult(int index, T result) {
        results.set(index, result);
    }

    private synchronized void onFailure(int index, Throwable thrown) {
        if (index < failed) {
            failed = index;
            failure = thrown;
        }
    }

    private synchronized void onProgress(int index, double share) {
        if (index > failed) {
            throw new CancellationException();
        }
        boolean hasJustStarted = shares[index] == 0;
        show(index, share);
        if (hasJustStarted && next < failed && threads < workers.count() && hasRoom.getAsBoolean()) {
            addThread();
        }
    }

    private void show(int index, double share) {
        shares[index] = share;
        progress.accept(Arrays.stream(shares).sum() / shares.length);
    }

    private void addThread() {
        Thread thread = Workers.newThread(() -> {
            try {
                work();
            } finally {
                helpers.arriveAndDeregister();
            }
        });
        thread.start();
        // The thread waits for this object's lock, so it cannot have ended.
        helpers.register();
        threads++;
    }

    /** With one more run like those under way, half of the heap must stay free for them to grow. */
    private boolean heapHasRoom() {
        Runtime runtime = Runtime.getRuntime();
        long usedBytes = runtime.totalMemory() - runtime.freeMemory();
        return usedBytes + usedBytes / threads < runtime.maxMemory() / 2;
    }
}
