package org.rollcall.tools.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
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

    private static final String JOB_FILE = "job.json";

    /**
     * What the tasks share. It lies beside a copy of the plan, which the folder's own may outgrow while they wait.
     *
     * @param places of the missing runs among the plan's
     */
    @SuppressWarnings("ArrayRecordComponent") // Jobs are not compared.
    private record Job(SweepInputs inputs, int tasks, int[] places) {}

    private final SweepFolder folder;
    private final Terminal terminal;

    public SlurmSweep(SweepFolder folder, Terminal terminal) {
        this.folder = folder;
        this.terminal = terminal;
    }

    /** Returns when the array has ended, and what it wrote can be seen from here. */
    void submit(SweepInputs inputs, Plan plan, List<Plan.Run> missing, int mostTasks, List<String> sbatchOptions) {
        Path logs = OutputFile.folder(folder.path().resolve("slurm")).toAbsolutePath();
        Path tasks = OutputFile.folder(logs.resolve("tasks-" + UUID.randomUUID()));
        int count = Math.min(mostTasks, missing.size());
        SweepFolder.write(new SweepReader(tasks).planFile(), SweepReader.storedFormOf(plan));
        SweepFolder.write(tasks.resolve(JOB_FILE), new Job(inputs, count, Views.placesIn(plan.runs(), missing)));
        int before = countFiles();
        SweepProgress progress = new SweepProgress(terminal, missing.size(), "runs");
        terminal.note(
                "the tasks go on if this command ends; `sweep --merge --out " + folder.path() + "` then gathers them");
        boolean succeeded = new Slurm(tasks.resolve("task.sh"), logs, terminal)
                .runArray(
                        List.of("sweep", "--out=" + folder.path().toAbsolutePath(), "--task=" + tasks + "/"),
                        count,
                        sbatchOptions,
                        () -> progress.show(Math.max(0, Math.min(countFiles() - before, missing.size()))));
        if (succeeded) {
            awaitFiles(missing, plan.provenance());
        }
    }

    /**
     * Does one task, whose number is the last name of its path. A run that fails is recorded for the command that
     * gathers, and the task has then done its work.
     */
    public void runTask(Path task, Workers workers) {
        Path file = task.resolveSibling(JOB_FILE);
        String unreadable = ": cannot read it; the nodes must see the sweep's folder at the same path";
        Job job;
        try {
            job = JsonRecords.MAPPER.readValue(file.toFile(), Job.class);
        } catch (IOException e) {
            throw new BadInput(file + unreadable, e);
        }
        SweepReader copy = new SweepReader(task.resolveSibling(""));
        Plan plan = copy.readPlan().orElseThrow(() -> new BadInput(copy.planFile() + unreadable));
        String number = String.valueOf(task.getFileName());
        if (!number.matches("[1-9]\\d{0,8}") || Integer.parseInt(number) > job.tasks) {
            throw new BadInput(
                    task + ": the job has tasks 1 to " + job.tasks + "; give --sbatch no --array of your own");
        }
        List<Plan.Run> own = Views.share(Views.at(plan.runs(), job.places), Integer.parseInt(number), job.tasks);
        // Slurm starts a task again after a node has failed.
        List<Plan.Run> runs = folder.missing(own, plan.provenance());
        terminal.note(runs.size() + " runs, " + workers.count() + " at once");
        FailedRuns failed = new SweepRuns(job.inputs.runner(folder.reader, plan.provenance()), folder, runs, terminal)
                .runOn(workers);
        failed.runs().forEach(run -> terminal.note("failed: " + failed.describe(run)));
    }

    private void awaitFiles(List<Plan.Run> runs, Provenance planned) {
        long deadline = System.nanoTime() + NFS_CACHE.toNanos();
        List<Plan.Run> unseen = unseen(runs, planned);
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
            unseen = unseen(unseen, planned);
        }
    }

    private List<Plan.Run> unseen(List<Plan.Run> runs, Provenance planned) {
        return Views.filtered(
                runs,
                run -> !folder.reader.has(run, planned)
                        && folder.reader.readFailure(run, planned).isEmpty());
    }

    /** By a listing, since asking for a missing file by name is what NFS remembers. */
    private int countFiles() {
        try (Stream<Path> files = Files.list(folder.reader.runsFolder())) {
            return (int) files.filter(file -> file.toString().endsWith(".json")).count();
        } catch (IOException e) {
            return 0;
        }
    }
}
