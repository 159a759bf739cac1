package org.rollcall.tools.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;

/** A user's command, running in a shell. Closing it ends all that it started, and so does the end of this process. */
public final class ShellCommand implements AutoCloseable {
    private static final String SHELL = "/bin/sh";

    /** Leaves a guard in the command's process group, which ends the group when this process has gone, by any cause. */
    private static final String GUARDED =
            "( (while kill -0 \"$2\"; do sleep 1; done; kill -KILL 0) </dev/null >/dev/null 2>&1 & ); exec " + SHELL
                    + " -c \"$1\"";

    private static final boolean HAS_GROUPS = Stream.of(
                    System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "setsid")));

    /** Enough for a sanitizer's report. */
    private static final int KEPT_CHARACTERS = 6000;

    /** A shell adds this to the number of the signal that ended a program. */
    private static final int SIGNALLED = 128;

    private static final Map<Integer, String> SIGNALS =
            Map.of(4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 8, "SIGFPE", 9, "SIGKILL", 11, "SIGSEGV", 15, "SIGTERM");

    private final Process process;
    private final StringBuilder log = new StringBuilder();
    private final CompletableFuture<Void> logged;

    private ShellCommand(String command, ProcessBuilder builder) {
        List<String> words = new ArrayList<>(List.of(SHELL, "-c", command));
        if (HAS_GROUPS) {
            words = List.of(
                    "setsid",
                    SHELL,
                    "-c",
                    GUARDED,
                    "sh",
                    command,
                    String.valueOf(ProcessHandle.current().pid()));
        }
        try {
            process = builder.command(words).start();
        } catch (IOException e) {
            throw new RunFailure("cannot start `" + command + "`: " + e.getMessage(), e);
        }
        InputStream said = builder.redirectErrorStream() ? process.getInputStream() : process.getErrorStream();
        logged = CompletableFuture.runAsync(() -> keep(said), ShellCommand::startDaemon);
    }

    /** With no input. Both of its outputs go to the {@link #log}. */
    public static ShellCommand start(String command, Map<String, String> environment) {
        ProcessBuilder builder =
                new ProcessBuilder().redirectInput(new File("/dev/null")).redirectErrorStream(true);
        builder.environment().putAll(environment);
        return new ShellCommand(command, builder);
    }

    /** With a file as its input. Its errors go to the {@link #log}, and the caller reads its {@link #output}. */
    public static ShellCommand filter(String command, Path input) {
        return new ShellCommand(command, new ProcessBuilder().redirectInput(input.toFile()));
    }

    /** Runs work that may block for good, and must not keep this process from ending. */
    public static void startDaemon(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
    }

    public InputStream output() {
        return process.getInputStream();
    }

    /** Its exit status, if it ends within this time. */
    public OptionalInt awaitStatus(Duration time) {
        try {
            return process.waitFor(time.toNanos(), TimeUnit.NANOSECONDS)
                    ? OptionalInt.of(process.exitValue())
                    : OptionalInt.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("interrupted", e);
        }
    }

    /** Such as "exit status 139 (SIGSEGV)". */
    public static String describe(int status) {
        String signal = SIGNALS.get(status - SIGNALLED);
        return "exit status " + status + (signal == null ? "" : " (" + signal + ")");
    }

    /** The last that it printed, which is complete once it is closed. */
    public String log() {
        synchronized (log) {
            return log.toString().strip();
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        // Unlike the process's own method, this leaves its streams open, for its last words.
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        if (HAS_GROUPS) {
            endGroup();
        }
        process.onExit().join();
        logged.completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
    }

    /** The guard keeps the group alive until now, so its number cannot have passed to another. */
    private void endGroup() {
        try {
            new ProcessBuilder(SHELL, "-c", "kill -KILL -" + process.pid())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            // The guard does the same when this process ends.
        }
    }

    private void keep(InputStream said) {
        byte[] buffer = new byte[KEPT_CHARACTERS];
        try (said) {
            for (int count = said.read(buffer); count >= 0; count = said.read(buffer)) {
                synchronized (log) {
                    log.append(new String(buffer, 0, count, UTF_8));
                    log.delete(0, Math.max(0, log.length() - KEPT_CHARACTERS));
                }
            }
        } catch (IOException e) {
            // The command has ended.
        }
    }
}
