package org.rollcall.tools.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.format.JsonRecords;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.slurm.Slurm;
import org.rollcall.tools.terminal.Terminal;

/** Deals the missing runs of a sweep out to the tasks of a job array, each of which needs nothing but the folder. */
public final class SlurmSweep {
    /** NFS may go on saying for 60 s that a file is missing: acdirmax in nfs(5). */
    private static final Duration NFS_CACHE = Duration.ofSeconds(65);

    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** What one task is to do. */
    public record Task(SweepInputs inputs, Provenance madeFrom, List<Plan.Run> runs) {}

    private final SweepFolder folder;
    private final Terminal terminal;

    public SlurmSweep(SweepFolder folder, Terminal terminal) {
        this.folder = folder;
        this.terminal = terminal;
    }

    /** Returns when the array has ended, and what it wrote can be seen from here. */
    public void submit(Task whole, int mostTasks, List<String> sbatchOptions) {
        Path logs = OutputFile.folder(folder.path().resolve("slurm")).toAbsolutePath();
        Path tasks = OutputFile.folder(logs.resolve("tasks-" + UUID.randomUUID()));
        int count = Math.min(mostTasks, whole.runs.size());
        for (int task = 1; task <= count; task++) {
            OutputFile.write(
                    tasks.resolve(String.valueOf(task)),
                    JsonRecords.bytesOf(new Task(whole.inputs, whole.madeFrom, share(whole.runs, task, count))));
        }
        Set<String> names = whole.runs.stream().map(Plan.Run::name).collect(Collectors.toSet());
        SweepProgress progress = new SweepProgress(terminal, names.size());
        terminal.note(
                "the tasks go on if this command ends; `sweep --merge --out " + folder.path() + "` then gathers them");
        boolean succeeded = new Slurm(tasks.resolve("task.sh"), logs, terminal)
                .runArray(
                        List.of("sweep", "--out=" + folder.path().toAbsolutePath(), "--task=" + tasks + "/"),
                        count,
                        sbatchOptions,
                        () -> progress.show(countEnded(names)));
        if (succeeded) {
            awaitFiles(whole);
        }
    }

    /** Does one task. A run that fails is recorded for the command that gathers, and the task has then done its work. */
    public void runTask(Path file, Workers workers) {
        Task task;
        try {
            task = JsonRecords.MAPPER.readValue(file.toFile(), Task.class);
        } catch (IOException e) {
            throw new BadInput(file + ": cannot read it; the nodes must see the sweep's folder at the same path", e);
        }
        // Slurm starts a task again after a node has failed.
        List<Plan.Run> runs = folder.missing(task.runs, task.madeFrom);
        terminal.note(runs.size() + " runs, " + workers.count() + " at once");
        new SweepRuns(task.inputs.runner(folder.reader, task.madeFrom), folder, runs, terminal)
                .runOn(workers)
                .forEach((run, reason) -> terminal.note("failed: " + run + ": " + reason));
    }

    /** Every {@code count}-th, from the one at {@code index}, which counts from 1. */
    public static <T> List<T> share(List<T> all, int index, int count) {
        return IntStream.iterate(index - 1, place -> place < all.size(), place -> place + count)
                .mapToObj(all::get)
                .toList();
    }

    void awaitFiles(Task whole) {
        long deadline = System.nanoTime() + NFS_CACHE.toNanos();
        List<Plan.Run> unseen = unseen(whole.runs, whole.madeFrom);
        if (!unseen.isEmpty()) {
            terminal.note("the job has ended; waiting for the files of " + unseen.size() + " runs to show here");
        }
        while (!unseen.isEmpty() && System.nanoTime() - deadline < 0) {
            try {
                Thread.sleep(PAUSE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
            unseen = unseen(unseen, whole.madeFrom);
        }
    }

    private List<Plan.Run> unseen(List<Plan.Run> runs, Provenance planned) {
        return folder.missing(runs, planned).stream()
                .filter(run -> folder.reader.readFailure(run, planned).isEmpty())
                .toList();
    }

    /** By a listing, since asking for a missing file by name is what NFS remembers. */
    private int countEnded(Set<String> names) {
        try (Stream<Path> files = Files.list(folder.reader.runsFolder())) {
            return (int) files.filter(file -> names.contains(String.valueOf(file.getFileName())))
                    .count();
        } catch (IOException e) {
            return 0;
        }
    }
}
