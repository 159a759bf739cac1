package org.rollcall.tools.fuzz.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.process.ShellCommand;
import org.rollcall.tools.scenario.BadInput;

/** Runs a parser's command once for each batch of frames. Its input ends, so it need not flush its output. */
final class ParserProcess implements AutoCloseable {
    /** The whole lines that one run printed, and what spoilt it. */
    record Run(List<String> lines, @Nullable Fault fault) {}

    private static final Duration GLANCE = Duration.ofMillis(50);

    /** Output past this is not read, so a parser that prints without end counts as one that hangs. */
    private static final int MOST_OUTPUT_BYTES = 32 << 20;

    private static final int LONGEST_REMARK = 160;

    private final String command;
    private final Feed feed;
    private final boolean printsLines;
    private final Duration timeout;
    private final Path input;

    private long longestRunNanos;

    ParserProcess(String command, Feed feed, boolean printsLines, Duration timeout) {
        this.command = command;
        this.feed = feed;
        this.printsLines = printsLines;
        this.timeout = timeout;
        try {
            input = Files.createTempFile("rollcall-frames", "");
        } catch (IOException e) {
            throw new RunFailure("cannot make a temporary file: " + BadInput.describe(e), e);
        }
        input.toFile().deleteOnExit();
    }

    /** Refuses a command that fails with no frame at all, since no frame could then be blamed. */
    void requireWorking() {
        Fault fault = run(List.of()).fault();
        if (fault != null) {
            throw new BadInput("--parser `" + command + "`: with no frames at all, " + fault.text() + "; it must read "
                    + (feed == Feed.PCAP ? "a pcap file" : "lines of hex") + " from its standard input"
                    + (printsLines ? ", print a line of JSON for each frame," : "") + " and exit with 0"
                    + (fault.log().isEmpty() ? "" : ". It printed:\n" + fault.log()));
        }
    }

    Run run(List<ParserInput> inputs) {
        return run(inputs, timeout);
    }

    /** For shrinking a hang, where many runs would wait out the timeout: it waits far longer than any good run took. */
    Run runImpatiently(List<ParserInput> inputs) {
        Duration enough = Duration.ofNanos(10 * longestRunNanos).plusSeconds(1);
        return run(inputs, enough.compareTo(timeout) < 0 ? enough : timeout);
    }

    @Override
    public void close() {
        input.toFile().delete();
    }

    private Run run(List<ParserInput> inputs, Duration patience) {
        try {
            Files.write(input, feed.encode(inputs));
        } catch (IOException e) {
            throw new RunFailure(input + ": cannot write it: " + BadInput.describe(e), e);
        }
        long beganNanos = System.nanoTime();
        List<String> printed = Collections.synchronizedList(new ArrayList<>());
        ShellCommand process = ShellCommand.filter(command, input);
        CompletableFuture<String> unfinished =
                CompletableFuture.supplyAsync(() -> readLines(process.output(), printed), ShellCommand::startDaemon);
        OptionalInt status;
        try (process) {
            status = await(process, printed, printsLines ? inputs.size() : Integer.MAX_VALUE, patience);
        }
        String rest = unfinished.completeOnTimeout("", 5, TimeUnit.SECONDS).join();
        List<String> lines = new ArrayList<>(printed);
        if (status.isEmpty()) {
            String text =
                    "it hangs: it neither ended nor answered a frame within " + patience.toMillis() / 1000.0 + " s";
            return new Run(lines, new Fault(Fault.Kind.HANG, "", text, process.log()));
        }
        if (status.getAsInt() != 0) {
            return new Run(lines, crash(status.getAsInt(), process.log()));
        }
        longestRunNanos = Math.max(longestRunNanos, System.nanoTime() - beganNanos);
        if (!rest.isBlank()) {
            lines.add(rest);
        }
        String text = "it printed " + count(lines.size(), "line") + " for " + count(inputs.size(), "frame");
        return new Run(
                lines,
                printsLines && lines.size() != inputs.size()
                        ? new Fault(Fault.Kind.LINE_COUNT, lines.size() < inputs.size() ? "fewer" : "more", text)
                        : null);
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Each line that is due earns the parser more time. */
    private static OptionalInt await(ShellCommand process, List<String> printed, int due, Duration patience) {
        int seen = 0;
        for (long sinceNanos = System.nanoTime(); ; ) {
            OptionalInt status = process.awaitStatus(GLANCE);
            if (Math.min(due, printed.size()) > seen) {
                seen = printed.size();
                sinceNanos = System.nanoTime();
            }
            if (status.isPresent() || System.nanoTime() - sinceNanos > patience.toNanos()) {
                return status;
            }
        }
    }

    /** Returns what follows the last newline. */
    private static String readLines(InputStream output, List<String> lines) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            InputStream in = new BufferedInputStream(output);
            int left = MOST_OUTPUT_BYTES;
            for (int next = in.read(); next >= 0 && left-- > 0; next = in.read()) {
                if (next != '\n') {
                    line.write(next);
                } else if (!line.toString(UTF_8).isBlank()) {
                    lines.add(line.toString(UTF_8));
                    line.reset();
                }
            }
        } catch (IOException e) {
            // The parser has ended.
        }
        return line.toString(UTF_8);
    }

    /** Crashes are told apart by a sanitizer's summary, or else by the last line of errors, without numbers or quotations. */
    private static Fault crash(int status, String log) {
        List<String> lines = log.lines()
                .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                .toList();
        String remark = lines.stream()
                .filter(line -> line.startsWith("SUMMARY: "))
                .findFirst()
                .orElse(lines.isEmpty() ? "" : lines.get(lines.size() - 1));
        // That is only the shell's word for the status.
        remark = remark.matches("(Segmentation fault|Aborted|Illegal instruction|Floating point exception|Bus error).*")
                ? lines.size() > 1 ? lines.get(lines.size() - 2) : ""
                : remark.substring(0, Math.min(remark.length(), LONGEST_REMARK));
        return new Fault(
                Fault.Kind.CRASH,
                status + remark.replaceAll("'[^']*'|\"[^\"]*\"|\\b(0x)?\\p{XDigit}+\\b", "#"),
                "it crashed with " + ShellCommand.describe(status) + (remark.isEmpty() ? "" : ": " + remark),
                log);
    }
}
