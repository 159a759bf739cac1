package org.rollcall.tools.sweep;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.process.Failures;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.terminal.Terminal;

/** Does runs of a sweep on this machine. One that throws is recorded and the rest go on; a full disk stops them all. */
public final class SweepRuns {
    private static final int MOST_NAMED = 10;

    private final Runner runner;
    private final SweepFolder folder;
    private final List<Plan.Run> runs;
    private final Iterator<Plan.Run> waiting;
    private final SweepProgress progress;
    private final Map<Plan.Run, String> failures = new ConcurrentHashMap<>();
    private int done;
    private volatile boolean stopped;

    public SweepRuns(Runner runner, SweepFolder folder, List<Plan.Run> runs, Terminal terminal) {
        this.runner = runner;
        this.folder = folder;
        this.runs = runs;
        waiting = runs.iterator();
        progress = new SweepProgress(terminal, runs.size());
    }

    /** Returns the runs that failed, in their order, with the reason of each. */
    public Map<Plan.Run, String> runOn(Workers workers) {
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
        Map<Plan.Run, String> ordered = new LinkedHashMap<>();
        runs.stream().filter(failures::containsKey).forEach(run -> ordered.put(run, failures.getOrDefault(run, "")));
        return ordered;
    }

    /** Names the first few. */
    public static void name(Map<Plan.Run, String> failures, Terminal terminal) {
        failures.entrySet().stream()
                .limit(MOST_NAMED)
                .forEach(failure -> terminal.note("failed: " + failure.getKey() + ": " + failure.getValue()));
    }

    public static void requireNoFailures(Map<Plan.Run, String> failures, SweepFolder folder, Terminal terminal) {
        name(failures, terminal);
        if (!failures.isEmpty()) {
            throw new RunFailure(failures.size() + (failures.size() == 1 ? " run" : " runs") + " failed; each is in "
                    + folder.reader.failuresFolder() + ", and `run` with the same values and seed repeats it");
        }
    }

    private void work() {
        try {
            for (Plan.Run run = next(); run != null; run = next()) {
                attempt(run);
                countOne();
            }
        } catch (RuntimeException e) {
            stopped = true;
            throw e;
        }
    }

    private void attempt(Plan.Run run) {
        String json;
        try {
            json = runner.simulate(run);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            String reason = Failures.reasonOf(e);
            failures.put(run, reason);
            folder.keepFailure(run, reason, runner.provenance());
            return;
        }
        folder.keep(run, json);
    }

    private synchronized Plan.@Nullable Run next() {
        return !stopped && waiting.hasNext() ? waiting.next() : null;
    }

    private synchronized void countOne() {
        progress.show(++done);
    }
}
