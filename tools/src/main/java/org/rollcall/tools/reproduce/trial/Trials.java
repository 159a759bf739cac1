package org.rollcall.tools.reproduce.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.run.Observers;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Trial.Detail;
import org.rollcall.tools.reproduce.trial.Trial.Sent;

/** One setting under several seeds. Each run is reduced to a summary as it ends, so that its frames are not kept. */
public final class Trials<T> {
    private final List<CompletableFuture<T>> runs;

    private Trials(List<CompletableFuture<T>> runs) {
        this.runs = runs;
    }

    /** How to run a scenario file. Seeds count up from the file's own. */
    public record Plan<T>(Lab lab, String file, int seeds, Detail detail, Function<Trial, T> summary) {
        /** Returns at once. The changes are as for {@code --set}. */
        public Trials<T> start(String protocol, List<String> changes) {
            long firstSeed = lab.read(file).scenario().seed();
            List<CompletableFuture<T>> runs = new ArrayList<>();
            for (int step = 0; step < seeds; step++) {
                runs.add(run(
                        Stream.concat(Stream.of("protocol=" + protocol, "seed=" + (firstSeed + step)), changes.stream())
                                .toArray(String[]::new)));
            }
            return new Trials<>(runs);
        }

        private CompletableFuture<T> run(String[] changes) {
            List<MessageReport> messages = new ArrayList<>();
            List<Sent> air = new ArrayList<>();
            Observers observers = new Observers(
                    detail == Detail.FRAMES ? captured -> keep(captured, air) : null,
                    detail == Detail.RESULT ? null : messages::add,
                    share -> {});
            return lab.run(file, observers, changes)
                    .thenApply(result -> summary.apply(new Trial(result, messages, air)));
        }

        private static void keep(CapturedFrame captured, List<Sent> air) {
            Frame frame = new Frame(0).wrap(captured.bytes().clone(), captured.bytes().length);
            if (frame.isReadable()) {
                air.add(new Sent(captured.nanos(), frame));
            }
        }
    }

    /** Waits for the runs. */
    public List<T> summaries() {
        try {
            return runs.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            // A fault in an edited scenario must reach the user as itself.
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public Sample sample(ToDoubleFunction<T> figure) {
        return new Sample(summaries().stream().mapToDouble(figure).toArray());
    }

    public double mean(ToDoubleFunction<T> figure) {
        return sample(figure).mean();
    }
}
