package org.rollcall.tools.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.FolderLock;
import org.rollcall.tools.plugin.PluginCode;
import org.rollcall.tools.plugin.Plugins;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.terminal.Terminal;

/** What one {@code sweep} command does to its folder: it settles the plan, does the missing runs, and writes the tables. */
public final class Sweep {
    /**
     * The runs that are asked for.
     *
     * @param typedChanges those of {@code --set}, as they were typed
     * @param changes those of every flag
     */
    public record Request(
            Path scenario,
            List<String> typedChanges,
            List<Assignment> changes,
            Map<String, List<String>> varied,
            int seeds,
            List<Path> jars) {}

    /** Which of the runs to do, and where. With no shard it is all of them, and with no job array on this machine. */
    public record Execution(
            Workers workers,
            @Nullable Shard shard,
            @Nullable JobArray slurm) {}

    /** The index counts from 1. */
    public record Shard(int index, int count) {}

    public record JobArray(int mostTasks, List<String> sbatchOptions) {}

    /** The plan that a folder has been given, and what this command has to do for it. */
    private record Work(Plan plan, List<Plan.Run> missing) {}

    private final SweepFolder folder;
    private final boolean json;
    private final Supplier<FileClaims> newClaims;
    private final Terminal terminal;

    public Sweep(SweepFolder folder, boolean json, Supplier<FileClaims> newClaims, Terminal terminal) {
        this.folder = folder;
        this.json = json;
        this.newClaims = newClaims;
        this.terminal = terminal;
    }

    /** Takes in what shards have left in other folders, and writes the tables. */
    public void merge(List<Path> files) {
        // What is refused leaves no lock behind.
        folder.mergedPlan(files);
        folder.claim(newClaims.get());
        try (FolderLock lock = new FolderLock(folder.path(), true)) {
            lock.inTurn(() -> {
                Plan plan = folder.mergedPlan(files);
                folder.keep(plan);
                files.forEach(other -> folder.takeIn(new SweepReader(other), plan));
                gather(plan);
            });
        }
    }

    /** Does the runs that the folder lacks, and writes the tables unless they are only a shard. */
    public void run(Request request, Execution execution) {
        Path scenario = request.scenario;
        Shard shard = execution.shard;
        Catalog catalog = Plugins.catalog(request.jars);
        Map<String, List<String>> values = new LinkedHashMap<>(request.varied);
        List<Assignment> assignments = new ArrayList<>(request.changes);
        List<String> protocols = values.remove("protocol");
        if (protocols != null) {
            assignments.add(Assignment.ofText("--vary", "protocol", String.join(",", protocols)));
        }
        Draft draft = new ScenarioReader(catalog, terminal::warn).open(scenario).with(assignments);
        Planner planner = new Planner(catalog, draft, PluginCode.digests(catalog, request.jars), terminal::warn);
        Plan asked = planner.plan(
                Stream.concat(Stream.of(String.valueOf(scenario.getFileName())), request.typedChanges.stream())
                        .collect(Collectors.joining(" ")),
                values,
                request.seeds);
        // What is refused leaves no lock behind.

        claim(planner);
        folder.earlierPlan();
        try (FolderLock lock = new FolderLock(folder.path(), shard != null)) {
            Work work = lock.findInTurn(() -> settlePlan(planner, asked, shard));
            Optional<FailedRuns> failures =
                    work.missing.isEmpty() ? Optional.empty() : doRuns(work, request, execution, draft, planner);
            terminal.clearProgress();
            if (shard == null) {
                gather(work.plan);
            } else {
                failures.ifPresent(failed -> failed.requireNone(terminal));
            }
        }
    }

    private Work settlePlan(Planner planner, Plan asked, @Nullable Shard shard) {
        Plan extended = folder.earlierPlan()
                .map(earlier -> planner.extend(asked, earlier, folder.path()))
                .orElse(asked);
        List<Plan.Run> own = shard == null ? extended.runs() : Views.share(extended.runs(), shard.index, shard.count);
        List<Plan.Run> missing = folder.missing(own, extended.provenance());
        boolean outdated = extended.provenance().predatesBuilds() && !missing.isEmpty();
        missing = outdated ? own : missing;
        Plan plan = missing.isEmpty() ? extended : planner.prepare(extended, asked, missing, folder.path());
        claim(planner);
        if (outdated) {
            terminal.note("the first release made the runs in " + folder.path()
                    + ", and today's must not mix with them; they are"
                    + " kept as a sweep of their own in " + folder.setAside("first-release")
                    + ", and all are done again");
        }
        folder.keep(plan);
        folder.prepareFor(missing);
        terminal.note(own.size()
                + (own.size() == 1 ? " run" : " runs")
                + (missing.size() == own.size()
                        ? ""
                        : ", of which " + (own.size() - missing.size()) + " are done already"));
        return new Work(plan, missing);
    }

    private void claim(Planner planner) {
        FileClaims claims = newClaims.get();
        planner.files().values().forEach(file -> claims.reads(file, "a file that the scenario names"));
        folder.claim(claims);
    }

    /** Returns the runs that failed in this process. */
    private Optional<FailedRuns> doRuns(Work work, Request request, Execution execution, Draft draft, Planner planner) {
        Provenance planned = work.plan.provenance();
        SweepInputs inputs = SweepInputs.keep(
                folder.reader,
                request.scenario,
                request.typedChanges,
                planner.files(),
                PluginCode.withLibraries(request.jars),
                planned);
        if (execution.slurm != null) {
            new SlurmSweep(folder, terminal)
                    .submit(inputs, work.plan, work.missing, execution.slurm.mostTasks, execution.slurm.sbatchOptions);
            return Optional.empty();
        }
        return Optional.of(new SweepRuns(inputs.runner(folder.reader, planned, draft), folder, work.missing, terminal)
                .runOn(execution.workers));
    }

    private void gather(Plan plan) {
        SweepProgress progress = new SweepProgress(terminal, plan.runs().size(), "runs gathered");
        try (Summary summary = new Summary(folder.reader, plan)) {
            summary.read(progress::show);
            terminal.clearProgress();
            present(summary);
        }
    }

    private void present(Summary summary) {
        if (!summary.missing().isEmpty()) {
            summary.failures().nameFirstFew(terminal);
            throw new RunFailure(
                    summary.missing().size() + " of " + summary.plan().runs().size() + " runs are missing, such as "
                            + summary.missing().get(0)
                            + "; wait for their shards, or give the sweep's command again to do them");
        }
        Overview overview = folder.writeTables(summary);
        if (json) {
            SummaryJson.print(terminal.out(), summary);
            overview.cautions().forEach(terminal::warn);
        } else {
            overview.print(terminal.out());
        }
        terminal.out().flush();
        terminal.note(String.join(", ", SweepFolder.TABLES) + " are in " + folder.path());
        summary.failures().requireNone(terminal);
    }
}
