package org.rollcall.tools.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.process.JavaCommand;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** Runs a command of Rollcall as a Slurm job array, and says how the job fares. The nodes must see the same files. */
public final class Slurm {
    /** The pause between two looks at the queue doubles up to this, since squeue(1) asks programs to call it seldom. */
    private static final long LONGEST_PAUSE_SECONDS = 30;

    /** What {@code --parsable} prints: the job, and its cluster if there are several. */
    private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?\\R");

    /** Reasons for waiting that do not pass by themselves. */
    private static final Pattern LASTING = Pattern.compile(
            "Partition(Config|\\w+Limit)|BadConstraints|DependencyNeverSatisfied|Invalid\\w+|JobHeld\\w+|\\w+Max\\w+PerJob\\w*");

    private final Path script;
    private final Path logs;
    private final Terminal terminal;
    private final Set<String> told = new HashSet<>();

    /** Both paths are absolute. */
    public Slurm(Path script, Path logs, Terminal terminal) {
        this.script = script;
        this.logs = logs;
        this.terminal = terminal;
    }

    /**
     * Returns when the array has ended, and whether all its tasks succeeded.
     *
     * @param arguments of each task, whose number from 1 is joined to the last of them
     * @param onPoll called now and then
     */
    public boolean runArray(List<String> arguments, int tasks, List<String> options, Runnable onPoll) {
        OutputFile.write(script, scriptOf(arguments).getBytes(StandardCharsets.UTF_8));
        List<String> sbatch = new ArrayList<>(List.of(
                "sbatch",
                "--wait",
                "--parsable",
                "--job-name=rollcall",
                "--array=1-" + tasks,
                "--output=" + (slurmCanLog() ? logs.toString().replace("%", "%%") + "/%A_%a.log" : "/dev/null")));
        sbatch.addAll(options);
        sbatch.add(script.toString());
        Path answer = logs.resolve("sbatch.log");
        try {
            Process process = new ProcessBuilder(sbatch)
                    .directory(logs.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(answer.toFile())
                    .start();
            boolean ended = false;
            for (long pause = 1; !ended; pause = Math.min(2 * pause, LONGEST_PAUSE_SECONDS)) {
                ended = process.waitFor(pause, TimeUnit.SECONDS);
                Matcher job = SUBMITTED.matcher(textOf(answer));
                if (job.find()) {
                    tellOnce("Slurm job " + job.group(1) + " has " + tasks + " tasks, whose logs go to " + logs);
                    tellState(job);
                    onPoll.run();
                } else if (ended && process.exitValue() != 0) {
                    throw new RunFailure(
                            "Slurm refused the job: " + textOf(answer).strip() + "; pass it options with --sbatch");
                }
            }
            if (process.exitValue() != 0) {
                terminal.warn("some of Slurm's tasks failed; their logs are in " + logs);
            }
            return process.exitValue() == 0 && told.stream().noneMatch(news -> news.contains(" ended as "));
        } catch (IOException e) {
            throw new BadInput(
                    "--slurm: cannot run sbatch; use a machine that submits to Slurm, or --shard with another scheduler",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** SLURM_CPUS_ON_NODE is what the task was given, however it was asked for. */
    private String scriptOf(List<String> arguments) {
        List<String> java = JavaCommand.of(List.of()).stream().map(Slurm::quote).toList();
        return """
            #!/bin/sh
            %sexport LC_ALL=C.UTF-8
            exec %s ${ROLLCALL_JAVA_OPTS:-} %s %s"$SLURM_ARRAY_TASK_ID" --jobs "${SLURM_CPUS_ON_NODE:-1}"
            """.formatted(
                        slurmCanLog()
                                ? ""
                                : "exec > " + quote(logs.toString())
                                        + "\"/${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log\" 2>&1\n",
                        java.get(0),
                        String.join(" ", java.subList(1, java.size())),
                        arguments.stream().map(Slurm::quote).collect(Collectors.joining(" ")));
    }

    /** A backslash in a log's path makes Slurm leave the job's and the task's numbers out of it. */
    private boolean slurmCanLog() {
        return !logs.toString().contains("\\");
    }

    private void tellState(Matcher job) throws InterruptedException {
        String id = job.group(1);
        for (String line : statesOf(id, job.group(2))) {
            String[] parts = line.strip().split(" ", 2);
            String reason = parts.length < 2 ? "None" : parts[1];
            if (parts[0].equals("PENDING") && !reason.equals("None")) {
                tellOnce("Slurm job " + id + " is waiting: " + reason
                        + (LASTING.matcher(reason).matches()
                                ? "; it will not start as it is, so `scancel " + id + "` and change --sbatch"
                                : ""));
            } else if (parts[0].matches("CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED")) {
                tellOnce("tasks of Slurm job " + id + " ended as " + parts[0]);
            }
        }
    }

    /** Empty if the queue cannot be seen just now, which does the job no harm. */
    private static List<String> statesOf(String id, @Nullable String cluster) throws InterruptedException {
        ProcessBuilder squeue = new ProcessBuilder(
                        "squeue", "--noheader", "--states=all", "--jobs=" + id, "--format=%T %r")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        if (cluster != null) {
            squeue.command().add("--clusters=" + cluster);
        }
        // These are the user's own filters and formats.
        squeue.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
        try {
            Process process = squeue.start();
            String states = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.waitFor() == 0 ? states.lines().toList() : List.of();
        } catch (IOException e) {
            return List.of();
        }
    }

    private void tellOnce(String news) {
        if (told.add(news)) {
            terminal.note(news);
        }
    }

    private static String textOf(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    private static String quote(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
