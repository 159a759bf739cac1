package org.rollcall.tools.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.encode.JsonObjects;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.fuzz.Corpus;
import org.rollcall.tools.fuzz.EpisodeReader;
import org.rollcall.tools.fuzz.FuzzReport;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fuzz", description = "Fuzz the codec and live stations, and shrink a failure to a file that replays.")
final class FuzzCommand extends RollcallCommand {
    /** An episode takes milliseconds. */
    private static final Duration HANG = Duration.ofSeconds(30);

    @Option(names = "--seed", paramLabel = "N", description = "The root of all randomness. Default: 1.")
    private long seed = 1;

    @Option(names = "--count", paramLabel = "N", description = "How many frames. Default: 100000.")
    private long count = 100_000;

    @Option(
            names = "--protocol",
            completionCandidates = ProtocolIds.class,
            split = ",",
            paramLabel = "ID",
            description = "The protocols to fuzz. Default: all.")
    private List<String> protocols = new ArrayList<>();

    @Option(names = "--replay", paramLabel = "FILE", description = "Run a saved failure again, and nothing else.")
    private @Nullable Path replay;

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description = "Also write up to 10000 frames for other parsers, with what each should parse as.")
    @Output
    private @Nullable Path corpus;

    @Option(
            names = "--failure",
            paramLabel = "FILE",
            description = "Where a failure is saved. Default: a new fuzz-failure-N.json.")
    @Output
    private @Nullable Path failureFile;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        Fuzzer fuzzer = new Fuzzer(catalog, seed);
        if (replay != null) {
            Episode episode = readEpisode(new InputFile(replay), catalog);
            Supplier<Optional<Fuzzer.Failure>> once =
                    () -> Optional.ofNullable(fuzzer.replay(episode)).map(fault -> new Fuzzer.Failure(fault, episode));
            Optional<Fuzzer.Failure> failure = watch(fuzzer, once, terminal);
            int stored = episode.forgeries().size();
            if (failure.isEmpty() && stored > 0 && fuzzer.forgeriesReached() == 0) {
                throw new RunFailure(replay + " shows nothing: the episode now ends before its first forged reception;"
                        + " fuzz afresh with --protocol " + episode.protocol());
            }
            String unreached = fuzzer.forgeriesReached() < stored
                    ? ", but the episode now reaches only " + fuzzer.forgeriesReached() + " of its " + stored
                            + " forgeries"
                    : "";
            report(terminal, fuzzer, failure, replay, replay + " no longer fails" + unreached);
            return;
        }
        if (count < 1) {
            throw new BadInput("--count: use 1 or more");
        }
        List<String> ids = PluginOptions.choose(catalog, protocols).stream()
                .map(ProtocolDescriptor::id)
                .distinct()
                .toList();
        if (failureFile != null) {
            OutputFile.requireWritable(failureFile);
        }
        if (corpus != null) {
            Corpus.write(corpus, seed, (int) Math.min(count, Corpus.MAX_FRAMES));
        }
        Optional<Fuzzer.Failure> failure = watch(fuzzer, () -> fuzzer.run(ids, count), terminal);
        List<String> tried =
                fuzzer.shares().stream().map(Fuzzer.Share::protocol).toList();
        if (failure.isEmpty() && tried.size() < ids.size()) {
            terminal.warn(tried.size() + " of " + ids.size()
                    + " protocols were tried, since --count has no frame for the rest");
        }
        String success = fuzzer.frames() + " frames in " + fuzzer.episodes() + " episodes (" + String.join(", ", tried)
                + "), seed " + seed + ": no exception, hang or stuck station";
        report(terminal, fuzzer, failure, failure.map(this::save).orElse(null), success);
    }

    private void report(
            Terminal terminal, Fuzzer fuzzer, Optional<Fuzzer.Failure> failure, @Nullable Path file, String success) {
        if (json) {
            FuzzReport.writeJson(
                    terminal.out(),
                    fuzzer,
                    failure.map(Fuzzer.Failure::fault).orElse(null),
                    failure.isPresent() ? file : null);
        } else {
            terminal.out()
                    .println(failure.map(
                                    found -> found.episode().protocol() + ": " + found.fault() + " (forged receptions: "
                                            + found.episode().forgeries().size() + ")")
                            .orElse(success));
        }
        terminal.out().flush();
        if (failure.isPresent()) {
            String again = Stream.concat(Stream.of("rollcall fuzz --replay " + file), plugins.asArguments().stream())
                    .collect(Collectors.joining(" "));
            throw new RunFailure(replay != null ? file + " still fails" : "`" + again + "` shows the failure again");
        }
    }

    private Path save(Fuzzer.Failure failure) {
        Path file = failureFile;
        for (int n = 1; file == null; n++) {
            Path numbered = Path.of("fuzz-failure-" + n + ".json");
            file = Files.exists(numbered) ? null : numbered;
        }
        try (OutputFile output = new OutputFile(file)) {
            FuzzReport.writeFailure(output, failure);
            output.commit();
        } catch (BadInput | RunFailure e) {
            throw new RunFailure(
                    failure.episode().protocol() + ": " + failure.fault() + "\nThis failure is not saved, and the same"
                            + " command with another --failure finds it again. " + e.getMessage(),
                    e);
        }
        return file;
    }

    /** Runs the work on another thread, since a handler that never returns can only be seen from outside. */
    private Optional<Fuzzer.Failure> watch(Fuzzer fuzzer, Supplier<Optional<Fuzzer.Failure>> work, Terminal terminal) {
        CompletableFuture<Optional<Fuzzer.Failure>> result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        });
        long trials = -1;
        long since = 0;
        try {
            while (true) {
                try {
                    return result.get(200, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    terminal.showProgress("fuzz", (double) fuzzer.frames() / (double) count);
                    since = fuzzer.trials() == trials ? since : System.nanoTime();
                    trials = fuzzer.trials();
                    if (System.nanoTime() - since > HANG.toNanos()) {
                        return Optional.of(new Fuzzer.Failure(
                                "it hangs: a call did not return", requireNonNull(fuzzer.current())));
                    }
                }
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new RunFailure("fuzzing stopped: " + Objects.requireNonNullElse(e.getCause(), e), e);
        } finally {
            terminal.clearProgress();
        }
    }

    private static Episode readEpisode(InputFile file, Catalog catalog) {
        List<Episode> episodes = new ArrayList<>();
        file.read(
                () -> {},
                in -> JsonObjects.read(
                        in, file.name(), object -> episodes.add(EpisodeReader.read(object, catalog.ids()))));
        if (episodes.size() != 1) {
            throw new BadInput(file.name() + ": it must hold one failure; give a file that fuzz wrote");
        }
        return episodes.get(0);
    }
}
