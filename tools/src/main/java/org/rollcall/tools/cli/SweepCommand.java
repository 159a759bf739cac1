package org.rollcall.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.node.Catalog;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.sweep.Design;
import org.rollcall.tools.sweep.Plan;
import org.rollcall.tools.sweep.Results;
import org.rollcall.tools.sweep.Varied;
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
    private final Workers workers = new Workers();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        checkFlags();
        SweepFolder folder = new SweepFolder(out);
        Plan plan = merge ? folder.merge(files) : sweep(folder, terminal);
        if (shard != null) {
            return;
        }
        Results results = folder.gather(plan);
        if (json) {
            results.printJson(terminal.out());
        } else {
            results.printTable(terminal.out());
        }
        terminal.out().flush();
        terminal.note("results.csv, summary.csv and report.html are in " + out);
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
        workers.count();
    }

    private Plan sweep(SweepFolder folder, Terminal terminal) {
        Catalog catalog = plugins.catalog();
        Map<String, List<String>> values = Varied.parse(varied, changes.assignments());
        List<Assignment> assignments = changes.toAssignments();
        List<String> protocols = values.remove("protocol");
        if (protocols != null) {
            assignments.add(Assignment.ofText("--vary", "protocol", String.join(",", protocols)));
        }
        Design design = new Design(
                catalog,
                new ScenarioReader(catalog, terminal::warn).open(files.get(0)).with(assignments));
        Plan asked = design.plan(
                String.join(
                        " ",
                        Stream.concat(
                                        Stream.of(String.valueOf(files.get(0).getFileName())),
                                        changes.assignments().stream())
                                .toList()),
                values,
                seeds,
                terminal::warn);
        Plan plan = folder.earlierPlan()
                .map(earlier -> design.withSettingsFor(asked, earlier.settings().keySet())
                        .extending(earlier, out))
                .orElse(asked);
        List<Plan.Run> own = shardOf(plan.runs());
        folder.keep(plan);
        List<Plan.Run> missing = folder.missing(own);
        missing.stream().findFirst().ifPresent(folder::requireWritable);
        terminal.note(own.size()
                + (own.size() == 1 ? " run" : " runs")
                + (missing.size() == own.size()
                        ? ""
                        : ", of which " + (own.size() - missing.size()) + " are done already"));
        SweepProgress progress = new SweepProgress(terminal, missing.size());
        if (slurm && !missing.isEmpty()) {
            Slurm.run(
                    out,
                    taskArguments(),
                    Math.min(tasks == null ? USUAL_TASKS : tasks, missing.size()),
                    sbatchOptions,
                    () -> progress.show((int) missing.stream()
                            .filter(run -> Files.exists(folder.folder.fileOf(run)))
                            .count()),
                    terminal);
        } else {
            runHere(design, missing, folder, progress);
        }
        terminal.clearProgress();
        return plan;
    }

    private void runHere(Design design, List<Plan.Run> runs, SweepFolder folder, SweepProgress progress) {
        ExecutorService threads = workers.start();
        try {
            CompletionService<Plan.Run> finished = new ExecutorCompletionService<>(threads);
            for (Plan.Run run : runs) {
                var unused = finished.submit(() -> folder.keep(run, design.simulate(run)), run);
            }
            for (int done = 1; done <= runs.size(); done++) {
                finished.take().get();
                progress.show(done);
            }
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            threads.shutdownNow();
        }
    }

    private List<Plan.Run> shardOf(List<Plan.Run> runs) {
        if (shard == null) {
            return runs;
        }
        Matcher parts = Pattern.compile("(\\d{1,7})/(\\d{1,7})").matcher(shard.strip());
        int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        int count = index == 0 ? 0 : Integer.parseInt(parts.group(2));
        require(index >= 1 && index <= count, "--shard " + shard + ": write I/N, with I from 1 to N, such as 1/4");
        return IntStream.range(0, runs.size())
                .filter(place -> place % count == index - 1)
                .mapToObj(runs::get)
                .toList();
    }

    private List<String> taskArguments() {
        return Stream.of(
                        List.of(
                                files.get(0).toAbsolutePath().toString(),
                                "--out=" + out.toAbsolutePath(),
                                "--seeds=" + seeds),
                        varied.stream().map(flag -> "--vary=" + flag).toList(),
                        changes.asArguments(),
                        plugins.asArguments())
                .flatMap(List::stream)
                .toList();
    }

    private static void require(boolean holds, String mend) {
        if (!holds) {
            throw new BadInput(mend);
        }
    }
}
