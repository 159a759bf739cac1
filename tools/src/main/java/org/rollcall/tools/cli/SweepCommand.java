package org.rollcall.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.FolderLock;
import org.rollcall.tools.plugin.PluginCode;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.sweep.Overview;
import org.rollcall.tools.sweep.Plan;
import org.rollcall.tools.sweep.Planner;
import org.rollcall.tools.sweep.Provenance;
import org.rollcall.tools.sweep.SlurmSweep;
import org.rollcall.tools.sweep.Summary;
import org.rollcall.tools.sweep.SummaryJson;
import org.rollcall.tools.sweep.SweepFolder;
import org.rollcall.tools.sweep.SweepInputs;
import org.rollcall.tools.sweep.SweepReader;
import org.rollcall.tools.sweep.SweepRuns;
import org.rollcall.tools.sweep.Varied;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description = "Run a scenario over many values and seeds, into a folder that can be resumed and extended.")
final class SweepCommand extends RollcallCommand {
    private static final int USUAL_TASKS = 50;
    private static final int MOST_TASKS = 1000;

    @Parameters(
            paramLabel = "SCENARIO",
            arity = "0..*",
            description = "A scenario file. With --merge, the folders of shards.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The sweep's folder.")
    @Output
    private Path out = Path.of("");

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            description = "The values of a key. Repeatable; all are crossed.")
    private List<String> varied = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "How many seeds, from the scenario's upward. By default 1.")
    private int seeds = 1;

    @Mixin
    private final ScenarioChanges changes = new ScenarioChanges();

    @Option(names = "--json", description = "Print the means as JSON.")
    private boolean json;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Do only the I-th of N parts, from 1, and write no tables.")
    private @Nullable String shard;

    @Option(
            names = "--merge",
            description = "Run nothing: gather what shards have left in --out, and in any folders named.")
    private boolean merge;

    @Option(names = "--slurm", description = "Do the runs as a Slurm job array, and wait for it.")
    private boolean slurm;

    @Option(names = "--tasks", paramLabel = "N", description = "The most tasks in that array. By default 50.")
    private @Nullable Integer tasks;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "An option for sbatch, as in --sbatch=--time=30. Repeatable.")
    private List<String> sbatchOptions = new ArrayList<>();

    @Mixin
    private final WorkerOptions jobs = new WorkerOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Option(names = "--task", hidden = true, description = "Do one task of --slurm.")
    private @Nullable Path task;

    /** The plan that a folder has been given, and what this command has to do for it. */
    private record Work(Plan plan, List<Plan.Run> missing) {}

    @Override
    void run(Terminal terminal) {
        SweepFolder folder = new SweepFolder(out);
        if (task != null) {
            new SlurmSweep(folder, terminal).runTask(task, jobs.workers());
            return;
        }
        checkFlags();
        if (merge) {
            merge(folder, terminal);
        } else {
            sweep(folder, terminal);
        }
    }

    private void checkFlags() {
        require(
                Stream.of(merge, slurm, shard != null).filter(given -> given).count() < 2,
                "give only one of --merge, --slurm and --shard");
        require(
                !merge
                        || (varied.isEmpty()
                                && seeds == 1
                                && changes.asArguments().isEmpty()),
                "--merge: the folders say what the sweep is; leave out --vary, --seeds, --set, --seed and --protocol");
        require(
                merge || files.size() == 1,
                "name one scenario; write the values of --vary with no spaces between them, or in quotes");
        require(seeds >= 1 && seeds <= Plan.MOST_RUNS, "--seeds: use 1 to " + Plan.MOST_RUNS);
        require(tasks == null || (tasks >= 1 && tasks <= MOST_TASKS), "--tasks: use 1 to " + MOST_TASKS);
        require(slurm || (sbatchOptions.isEmpty() && tasks == null), "--sbatch and --tasks are for Slurm; add --slurm");
        jobs.workers();
    }

    private void merge(SweepFolder folder, Terminal terminal) {
        // What is refused leaves no lock behind.
        folder.mergedPlan(files);
        folder.claim(newFileClaims());
        try (FolderLock lock = new FolderLock(out, true)) {
            lock.inTurn(() -> {
                Plan plan = folder.mergedPlan(files);
                folder.keep(plan);
                files.forEach(other -> folder.takeIn(new SweepReader(other), plan));
                gather(folder, plan, terminal);
            });
        }
    }

    private void sweep(SweepFolder folder, Terminal terminal) {
        Path scenario = files.get(0);
        require(
                !slurm || !Files.exists(scenario) || Files.isRegularFile(scenario),
                "--slurm: the nodes cannot read a scenario from a pipe; save it as a file");
        Catalog catalog = plugins.catalog();
        Map<String, List<String>> values = Varied.parse(varied, changes.assignments());
        List<Assignment> assignments = changes.toAssignments();
        List<String> protocols = values.remove("protocol");
        if (protocols != null) {
            assignments.add(Assignment.ofText("--vary", "protocol", String.join(",", protocols)));
        }
        Draft draft = new ScenarioReader(catalog, terminal::warn).open(scenario).with(assignments);
        Planner design = new Planner(catalog, draft, PluginCode.digests(catalog, plugins.jars()), terminal::warn);
        Plan asked = design.plan(
                Stream.concat(Stream.of(String.valueOf(scenario.getFileName())), changes.assignments().stream())
                        .collect(Collectors.joining(" ")),
                values,
                seeds);
        // What is refused leaves no lock behind.
        shardOf(List.of());
        claim(folder, design);
        folder.earlierPlan();
        try (FolderLock lock = new FolderLock(out, shard != null)) {
            Work work = lock.findInTurn(() -> settlePlan(folder, design, asked, terminal));
            Map<Plan.Run, String> failures =
                    work.missing.isEmpty() ? Map.of() : doRuns(work, folder, draft, design, terminal);
            terminal.clearProgress();
            if (shard == null) {
                gather(folder, work.plan, terminal);
            } else {
                SweepRuns.requireNoFailures(failures, folder, terminal);
            }
        }
    }

    private Work settlePlan(SweepFolder folder, Planner design, Plan asked, Terminal terminal) {
        Plan extended = folder.earlierPlan()
                .map(earlier -> design.extend(asked, earlier, out))
                .orElse(asked);
        List<Plan.Run> own = shardOf(extended.runs());
        List<Plan.Run> missing = folder.missing(own, extended.provenance());
        boolean outdated = extended.provenance().predatesBuilds() && !missing.isEmpty();
        missing = outdated ? own : missing;
        Plan plan = missing.isEmpty() ? extended : design.prepare(extended, asked, missing, out);
        claim(folder, design);
        if (outdated) {
            terminal.note("the first release made the runs in " + out + ", and today's must not mix with them; they are"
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

    private void claim(SweepFolder folder, Planner design) {
        FileClaims claims = newFileClaims();
        design.files().values().forEach(file -> claims.reads(file, "a file that the scenario names"));
        folder.claim(claims);
    }

    /** Returns the runs that failed in this process. */
    private Map<Plan.Run, String> doRuns(
            Work work, SweepFolder folder, Draft draft, Planner design, Terminal terminal) {
        Provenance planned = work.plan.provenance();
        SweepInputs inputs = SweepInputs.keep(
                folder.folder,
                files.get(0),
                changes.assignments(),
                design.files(),
                PluginCode.withLibraries(plugins.jars()),
                planned);
        if (slurm) {
            new SlurmSweep(folder, terminal)
                    .submit(
                            new SlurmSweep.Task(inputs, planned, work.missing),
                            tasks == null ? USUAL_TASKS : tasks,
                            sbatchOptions);
            return Map.of();
        }
        return new SweepRuns(inputs.runner(folder.folder, planned, draft), folder, work.missing, terminal)
                .runOn(jobs.workers());
    }

    private void gather(SweepFolder folder, Plan plan, Terminal terminal) {
        Summary summary = new Summary(folder.folder, plan);
        if (!summary.missing().isEmpty()) {
            SweepRuns.name(summary.failures(), terminal);
            throw new RunFailure(summary.missing().size() + " of " + plan.runs().size() + " runs are missing, such as "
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
        terminal.note(String.join(", ", SweepFolder.TABLES) + " are in " + out);
        SweepRuns.requireNoFailures(summary.failures(), folder, terminal);
    }

    private List<Plan.Run> shardOf(List<Plan.Run> runs) {
        if (shard == null) {
            return runs;
        }
        Matcher parts = Pattern.compile("(\\d{1,7})/(\\d{1,7})").matcher(shard.strip());
        int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        int count = index == 0 ? 0 : Integer.parseInt(parts.group(2));
        require(index >= 1 && index <= count, "--shard " + shard + ": write I/N, with I from 1 to N, such as 1/4");
        return SlurmSweep.share(runs, index, count);
    }

    private static void require(boolean holds, String mend) {
        if (!holds) {
            throw new BadInput(mend);
        }
    }
}
