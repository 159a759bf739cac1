package org.rollcall.tools.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.rollcall.tools.process.Failures;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.terminal.Terminal;

/** Does runs of a sweep on this machine. One that throws is recorded and the rest go on; a full disk stops them all. */
public final class SweepRuns {
    private final Runner runner;
    private final SweepFolder folder;
    private final List<Plan.Run> runs;

    private final SweepProgress progress;
    private final AtomicInteger taken = new AtomicInteger();
    private final BitSet failed = new BitSet();
    private int done;
    private volatile boolean stopped;

    public SweepRuns(Runner runner, SweepFolder folder, List<Plan.Run> runs, Terminal terminal) {
        this.runner = runner;
        this.folder = folder;
        this.runs = runs;

        progress = new SweepProgress(terminal, runs.size(), "runs");
    }

    FailedRuns runOn(Workers workers) {
        ExecutorService threads = workers.start();
        try {
            List<CompletableFuture<Void>> loops = new ArrayList<>();
            for (int i = 0; i < Math.min(workers.count(), runs.size()); i++) {
                loops.add(CompletableFuture.runAsync(this::work, threads));
            }
            CompletableFuture.allOf(loops.toArray(CompletableFuture<?>[]::new)).join();
        } finally {
            threads.shutdownNow();
        }
        return new FailedRuns(Views.at(runs, failed.stream().toArray()), folder.reader, runner.provenance());
    }

    private void work() {
        try {
            for (int place = taken.getAndIncrement();
                    place < runs.size() && !stopped;
                    place = taken.getAndIncrement()) {
                count(place, attempt(runs.get(place)));
            }
        } catch (RuntimeException e) {
            stopped = true;
            throw e;
        }
    }

    /** Returns whether the run finished. */
    private boolean attempt(Plan.Run run) {
        String json;
        try {
            json = runner.simulate(run);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            folder.keepFailure(run, Failures.reasonOf(e), runner.provenance());
            return false;
        }
        folder.keep(run, json);
        return true;
    }

    private synchronized void count(int place, boolean finished) {
        failed.set(place, !finished);
        progress.show(++done);
    }
}
