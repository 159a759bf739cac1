package org.rollcall.tools.fuzz;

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
import org.rollcall.tools.encode.JsonObjects;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** One search for a failure, or one replay, watched for hangs and reported. */
public final class FuzzSession {
    /** An episode takes milliseconds. */
    private static final Duration HANG = Duration.ofSeconds(30);

    private final Catalog catalog;
    private final long seed;
    private final boolean json;
    private final List<String> pluginArguments;
    private final Terminal terminal;
    private final Fuzzer fuzzer;

    public FuzzSession(Catalog catalog, long seed, boolean json, List<String> pluginArguments, Terminal terminal) {
        this.catalog = catalog;
        this.seed = seed;
        this.json = json;
        this.pluginArguments = pluginArguments;
        this.terminal = terminal;
        fuzzer = new Fuzzer(catalog, seed);
    }

    /** Runs a saved failure again, and throws if it still fails. */
    public void replay(Path file) {
        Episode episode = readEpisode(new InputFile(file));
        Supplier<Optional<Fuzzer.Failure>> once =
                () -> Optional.ofNullable(fuzzer.replay(episode)).map(fault -> new Fuzzer.Failure(fault, episode));
        Optional<Fuzzer.Failure> failure = watch(once, () -> {});
        int stored = episode.forgeries().size();
        if (failure.isEmpty() && stored > 0 && fuzzer.forgeriesReached() == 0) {
            throw new RunFailure(file + " shows nothing: the episode now ends before its first forged reception;"
                    + " fuzz afresh with --protocol " + episode.protocol());
        }
        String unreached = fuzzer.forgeriesReached() < stored
                ? ", but the episode now reaches only " + fuzzer.forgeriesReached() + " of its " + stored + " forgeries"
                : "";
        print(failure, file, file + " no longer fails" + unreached);
        if (failure.isPresent()) {
            throw new RunFailure(file + " still fails");
        }
    }

    /** Throws if it finds a failure, which it saves in the file, or else under a new name. */
    public void search(List<String> ids, long count, @Nullable Path failureFile) {
        Optional<Fuzzer.Failure> failure = watch(
                () -> fuzzer.run(ids, count),
                () -> terminal.showProgress("fuzz", (double) fuzzer.frames() / (double) count));
        List<String> tried =
                fuzzer.shares().stream().map(Fuzzer.Share::protocol).toList();
        if (failure.isEmpty() && tried.size() < ids.size()) {
            terminal.warn(tried.size() + " of " + ids.size()
                    + " protocols were tried, since --count has no frame for the rest");
        }
        String success = fuzzer.frames() + " frames in " + fuzzer.episodes() + " episodes (" + String.join(", ", tried)
                + "), seed " + seed + ": no exception, hang or stuck station";
        Path file = failure.map(found -> save(found, failureFile)).orElse(null);
        print(failure, file, success);
        if (failure.isPresent()) {
            String again = Stream.concat(Stream.of("rollcall fuzz --replay " + file), pluginArguments.stream())
                    .collect(Collectors.joining(" "));
            throw new RunFailure("`" + again + "` shows the failure again");
        }
    }

    private void print(Optional<Fuzzer.Failure> failure, @Nullable Path file, String success) {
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
    }

    private static Path save(Fuzzer.Failure failure, @Nullable Path failureFile) {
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
    private Optional<Fuzzer.Failure> watch(Supplier<Optional<Fuzzer.Failure>> work, Runnable progress) {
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
                    progress.run();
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

    private Episode readEpisode(InputFile file) {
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
