package org.rollcall.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.sweep.Plan;
import org.rollcall.tools.sweep.SlurmSweep;
import org.rollcall.tools.sweep.Sweep;
import org.rollcall.tools.sweep.SweepFolder;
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

    @Override
    void run(Terminal terminal) {
        SweepFolder folder = new SweepFolder(out);
        if (task != null) {
            new SlurmSweep(folder, terminal).runTask(task, jobs.workers());
            return;
        }
        checkFlags();
        Sweep sweep = new Sweep(folder, json, this::newFileClaims, terminal);
        if (merge) {
            sweep.merge(files);
            return;
        }
        Path scenario = files.get(0);
        require(
                !slurm || !Files.exists(scenario) || Files.isRegularFile(scenario),
                "--slurm: the nodes cannot read a scenario from a pipe; save it as a file");
        sweep.run(
                new Sweep.Request(
                        scenario,
                        changes.assignments(),
                        changes.toAssignments(),
                        Varied.parse(varied, changes.assignments()),
                        seeds,
                        plugins.jars()),
                new Sweep.Execution(
                        jobs.workers(),
                        shard(),
                        slurm ? new Sweep.JobArray(tasks == null ? USUAL_TASKS : tasks, sbatchOptions) : null));
    }

    private Sweep.@Nullable Shard shard() {
        if (shard == null) {
            return null;
        }
        Matcher parts = Pattern.compile("(\\d{1,7})/(\\d{1,7})").matcher(shard.strip());
        int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        int count = index == 0 ? 0 : Integer.parseInt(parts.group(2));
        require(index >= 1 && index <= count, "--shard " + shard + ": write I/N, with I from 1 to N, such as 1/4");
        return new Sweep.Shard(index, count);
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

    private static void require(boolean holds, String mend) {
        if (!holds) {
            throw new BadInput(mend);
        }
    }
}
