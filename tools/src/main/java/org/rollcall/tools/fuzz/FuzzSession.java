package org.rollcall.tools.fuzz;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.process.ShellCommand;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** One search for a failure, or one replay, watched for hangs and reported. */
public final class FuzzSession {
    /** An episode takes milliseconds. */
    private static final Duration HANG = Duration.ofSeconds(30);

    /** A failure with more forgeries than this is too long to print. */
    private static final int MOST_SHOWN = 8;

    private final long seed;
    private final boolean json;
    private final @Nullable FuzzedStation outside;
    private final Terminal terminal;
    private final Fuzzer fuzzer;

    /** Without an outside station, all three are Rollcall's own. */
    public FuzzSession(
            Catalog catalog,
            long seed,
            @Nullable FuzzedStation outside,
            boolean receivesOnly,
            boolean json,
            Terminal terminal) {
        this.seed = seed;
        this.outside = outside;
        this.json = json;
        this.terminal = terminal;
        Episode.Target target = receivesOnly ? Episode.Target.RECEIVER : Episode.Target.STATION;
        fuzzer = new Fuzzer(catalog, seed, outside, outside == null ? Episode.Target.ALL : target);
    }

    /** Reads a saved failure, which needs an outside station if it was found in one. */
    public static Episode read(Path file, Catalog catalog, boolean hasStation) {
        Episode episode = FailureFile.read(file, object -> EpisodeReader.read(object, catalog.ids()));
        if (episode.target().isOutside() && !hasStation) {
            throw new BadInput(file + ": it is the failure of an outside station; give that station with --listen,"
                    + " --serial or --mcu");
        }
        return episode;
    }

    /** Runs the episode of this file again, and throws if it still fails. */
    public void replay(Episode episode, Path file) {
        Supplier<Optional<Fuzzer.Failure>> once =
                () -> Optional.ofNullable(fuzzer.replay(episode)).map(fault -> new Fuzzer.Failure(fault, episode));
        Optional<Fuzzer.Failure> failure = watch(once);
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

    /** Throws if it finds a failure, which it saves. */
    public void search(List<String> ids, long count, boolean isModern, FailureFile failureFile) {
        fuzzer.setModern(isModern);
        if (outside != null && failureFile.isRewritable()) {
            // Shrinking may take minutes, and someone may give up on it.
            fuzzer.setOnFound(found ->
                    terminal.note("found a failure and saved it in " + save(found, failureFile) + "; shrinking it"));
        }
        Optional<Fuzzer.Failure> failure;
        try {
            failure = watch(() -> fuzzer.run(ids, count, share -> terminal.showProgress("fuzz", share)));
        } finally {
            terminal.clearProgress();
        }
        List<String> tried =
                fuzzer.shares().stream().map(Fuzzer.Share::protocol).toList();
        if (failure.isEmpty() && tried.size() < ids.size()) {
            terminal.warn(tried.size() + " of " + ids.size()
                    + " protocols were tried, since --count has no frame for the rest");
        }
        String success = fuzzer.frames() + " frames in " + fuzzer.episodes() + " episodes (" + String.join(", ", tried)
                + "), seed " + seed + ": no " + (outside == null ? "exception" : "crash") + ", hang or stuck station";
        Path file = failure.map(found -> save(found, failureFile)).orElse(null);
        print(failure, file, success);
        if (failure.isPresent()) {
            explain(failure.get().shrinking());
            throw failureFile.ending();
        }
    }

    private void explain(Fuzzer.Shrinking shrinking) {
        if (shrinking == Fuzzer.Shrinking.STATION_GONE) {
            terminal.warn("the failure is not fully shrunk, since the station did not come back in working order"
                    + (outside == null || outside.canRestart() ? "" : "; give --start a command that restarts it"));
        } else if (shrinking == Fuzzer.Shrinking.NO_REPEAT) {
            terminal.warn("the episode passed when it was run again, so it is not shrunk; the fault may come of earlier"
                    + " episodes, as a leak does, or of chance");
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
            failure.map(found -> found.episode().forgeries())
                    .filter(forgeries -> forgeries.size() <= MOST_SHOWN)
                    .ifPresent(forgeries -> forgeries.forEach((reception, frame) -> terminal.out()
                            .println("  reception " + reception + ": " + (frame.isEmpty() ? "no bytes" : frame))));
        }
        terminal.out().flush();
        if (failure.isPresent() && outside != null && !outside.lastWords().isEmpty()) {
            terminal.note("the station printed:\n" + outside.lastWords());
        }
    }

    private static Path save(Fuzzer.Failure failure, FailureFile file) {
        return file.save(
                failure.episode().protocol() + ": " + failure.fault(), out -> FuzzReport.writeFailure(out, failure));
    }

    /** Runs the work on another thread, since a handler that never returns can only be seen from outside. */
    private Optional<Fuzzer.Failure> watch(Supplier<Optional<Fuzzer.Failure>> work) {
        if (outside != null) {
            // It has a timeout of its own, and its socket belongs to this thread.
            return work.get();
        }
        CompletableFuture<Optional<Fuzzer.Failure>> result =
                CompletableFuture.supplyAsync(work, ShellCommand::startDaemon);
        long trials = -1;
        long since = 0;
        try {
            while (true) {
                try {
                    return result.get(200, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {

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
        }
    }
}
