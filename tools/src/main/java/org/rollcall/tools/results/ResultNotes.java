package org.rollcall.tools.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.result.Transfer;
import org.rollcall.sim.scenario.Scenario;

/** The sentences under the table: which protocol did best, why the others fell short, and whether the run sufficed. */
final class ResultNotes {
    /** A shortfall is large from one delivery in this many. */
    private static final int LARGE = 100;

    private static final int MOST_PARTS_EXPLAINED = 3;

    /** Delivery ratios this close count as equal, and so do other figures within this share of each other. */
    private static final double SAME_RATIO = 0.001;

    private static final double SAME_FIGURE = 0.01;

    /** Below this overall ratio, nobody would take every member to be served. */
    private static final double MOSTLY = 0.7;

    private record Part(int flow, Shortfall cause, long deliveries) {}

    private final Scenario scenario;
    private final List<RunResult> runs;

    ResultNotes(Scenario scenario, List<RunResult> runs) {
        this.scenario = scenario;
        this.runs = runs;
    }

    /** When the last flow finished; null unless all have. */
    static @Nullable Long finishNanos(RunResult run) {
        List<Long> finishes = run.flows().stream()
                .map(RunResult.FlowResult::transfer)
                .filter(Objects::nonNull)
                .map(Transfer::finishNanos)
                .filter(Objects::nonNull)
                .toList();
        return finishes.size() < run.flows().size()
                ? null
                : finishes.stream().max(Long::compare).orElse(null);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (runs.size() > 1 && runs.stream().anyMatch(run -> ratio(run) > 0)) {
            sentences.add(ranking());
        }
        Map<String, List<RunResult>> notes = new LinkedHashMap<>();
        for (RunResult run : runs) {
            shortfalls(run)
                    .forEach(note -> notes.computeIfAbsent(note, key -> new ArrayList<>())
                            .add(run));
        }
        for (RunResult run : runs) {
            outlier(run)
                    .ifPresent(name -> notes.computeIfAbsent(
                                    name + " got under half as much as the average member.", key -> new ArrayList<>())
                            .add(run));
        }
        for (RunResult run : runs) {
            unconfirmed(run)
                    .ifPresent(note -> notes.computeIfAbsent(note, key -> new ArrayList<>())
                            .add(run));
        }
        for (RunResult run : runs) {
            Stream.concat(forged(run).stream(), stretched(run).stream())
                    .forEach(note -> notes.computeIfAbsent(note, key -> new ArrayList<>())
                            .add(run));
        }
        notes.put(
                "the run ended before a transfer had finished. Raise `duration`.",
                runsWith(run -> IntStream.range(0, scenario.flows().size()).anyMatch(flow -> isCutShort(run, flow))));
        notes.put(
                "the run is too short for its latency, which would differ in a longer one. Raise `duration`.",
                runsWith(run -> run.total().tooShort()));
        notes.put(
                "faint interference was estimated. For the exact sum, which is slower, set `channel.interference: exact`.",
                runsWith(RunResult::estimatesInterference));
        notes.forEach((note, subjects) -> {
            if (!subjects.isEmpty()) {
                sentences.add(
                        (subjects.size() == runs.size() && runs.size() > 2 ? "All" : names(subjects)) + ": " + note);
            }
        });
        return sentences;
    }

    /** A file with a hole in it is of no use, so transfers are judged by the members that have all of them. */
    private String ranking() {
        long mostComplete =
                runs.stream().mapToLong(ResultNotes::completeMembers).max().orElseThrow();
        double most = runs.stream().mapToDouble(ResultNotes::ratio).max().orElseThrow();
        boolean isByMembers = mostComplete > 0
                && IntStream.range(0, runs.get(0).flows().size()).allMatch(this::hasCount);
        List<RunResult> best =
                runsWith(run -> isByMembers ? completeMembers(run) == mostComplete : ratio(run) >= most - SAME_RATIO);
        String lead = (best.size() == runs.size() ? "All" : names(best))
                + (isByMembers
                        ? " got all of it to " + (best.size() == runs.size() ? "as many" : "the most") + " members"
                        : " delivered " + (best.size() == runs.size() ? "about as much" : "the most"));
        if (best.size() == 1) {
            return lead + ".";
        }
        if (best.stream().anyMatch(run -> finishNanos(run) != null)) {
            return lead
                    + edge(
                            best,
                            run -> 1.0 / Objects.requireNonNullElse(finishNanos(run), Long.MAX_VALUE),
                            "finished first")
                    + ".";
        }
        String goodput = edge(best, run -> run.total().goodputMbps(), "had the highest goodput");
        return lead + (goodput.isEmpty() ? edge(best, run -> 1 / latency(run), "had the lowest latency") : goodput)
                + ".";
    }

    /** Names those that have the most of something, unless all have. */
    private static String edge(List<RunResult> equals, ToDoubleFunction<RunResult> merit, String what) {
        double most = equals.stream().mapToDouble(merit).max().orElseThrow();
        List<RunResult> best = equals.stream()
                .filter(run -> merit.applyAsDouble(run) >= most * (1 - SAME_FIGURE))
                .toList();
        return best.size() == equals.size() ? "" : "; of those, " + names(best) + " " + what;
    }

    /** The worst member, if the overall figure hides how badly it fared. */
    private static Optional<String> outlier(RunResult run) {
        ToDoubleFunction<RunResult.StationResult> delivered =
                station -> Objects.requireNonNullElse(station.overallRatio(), 1.0);
        return run.stations().stream()
                .min(Comparator.comparingDouble(delivered))
                .filter(worst -> ratio(run) > MOSTLY && delivered.applyAsDouble(worst) < ratio(run) / 2)
                .map(RunResult.StationResult::name);
    }

    private static Optional<String> forged(RunResult run) {
        return Optional.ofNullable(run.forged())
                .filter(forged -> forged.confirmed() + forged.presumed() + forged.deliveries() > 0)
                .map(forged -> "injected frames caused false claims (" + (forged.confirmed() + forged.presumed())
                        + ") or deliveries (" + forged.deliveries() + "), which are not counted as the MAC's own.");
    }

    private static Optional<String> stretched(RunResult run) {
        return Optional.ofNullable(run.realTime())
                .filter(time -> time.stretchedNanos() > 0)
                .map(time -> String.format(
                        Locale.ROOT,
                        "the run lost %.2f s against the wall clock, so programs saw a slower network than these figures show.",
                        time.stretchedNanos() / 1e9));
    }

    /** The largest first. */
    private List<String> shortfalls(RunResult run) {
        return IntStream.range(0, run.flows().size())
                .boxed()
                .flatMap(flow -> largeParts(run, flow).stream())
                .sorted(Comparator.comparingLong(Part::deliveries).reversed())
                .limit(MOST_PARTS_EXPLAINED)
                .map(part -> where(run, part.flow()) + new MainCause(scenario, run, part.flow()).sentence(part.cause()))
                .toList();
    }

    /** The claims of such a flow look like a loss, which the deliveries do not show. */
    private Optional<String> unconfirmed(RunResult run) {
        return IntStream.range(0, run.flows().size())
                .filter(flow -> new MainCause(scenario, run, flow).isMostlyUnconfirmed())
                .mapToObj(flow -> where(run, flow)
                        + "most messages arrived, but are claimed `failed` or `sent`, since their lifetime or the queue ran out before they were confirmed."
                        + (senders() > 1 ? " The more stations send, the later that is." : ""))
                .findFirst();
    }

    private long senders() {
        return scenario.flows().stream()
                .flatMap(flow -> flow.senders().stream())
                .distinct()
                .count();
    }

    private static String where(RunResult run, int flow) {
        return run.flows().size() > 1 ? "in \"" + run.flows().get(flow).name() + "\", " : "";
    }

    /** No protocol mends range, so the largest of the other causes is named beside it. */
    private List<Part> largeParts(RunResult run, int flow) {
        Overall overall = run.flows().get(flow).measures().overall();
        long missing = overall.asked() - overall.made();
        long far = overall.missing(Shortfall.OUT_OF_RANGE);
        Shortfall other = Collections.max(
                EnumSet.complementOf(EnumSet.of(Shortfall.OUT_OF_RANGE)), Comparator.comparingLong(overall::missing));
        long large = hasCount(flow) ? 1 : Math.max(1, (overall.asked() + LARGE - 1) / LARGE);
        List<Part> parts = new ArrayList<>();
        if (far >= large || (missing >= large && far >= overall.missing(other))) {
            parts.add(new Part(flow, Shortfall.OUT_OF_RANGE, far));
        }
        if (missing - far >= large || (missing >= large && far < overall.missing(other))) {
            parts.add(new Part(flow, other, overall.missing(other)));
        }
        return parts;
    }

    /** A flow with a `count`, unlike one that only has a `stop`, stands for something that has to arrive whole. */
    private boolean hasCount(int flow) {
        return flow < scenario.flows().size()
                && scenario.flows().get(flow).schedule().count() != Long.MAX_VALUE;
    }

    private boolean isCutShort(RunResult run, int flow) {
        Transfer transfer = run.flows().get(flow).transfer();
        return hasCount(flow) && transfer != null && transfer.finishNanos() == null && transfer.members() > 0;
    }

    private List<RunResult> runsWith(Predicate<RunResult> property) {
        return runs.stream().filter(property).toList();
    }

    private static long completeMembers(RunResult run) {
        return run.flows().stream()
                .map(RunResult.FlowResult::transfer)
                .filter(Objects::nonNull)
                .mapToLong(Transfer::completeMembers)
                .sum();
    }

    private static double ratio(RunResult run) {
        return Objects.requireNonNullElse(run.total().overall().ratio(), 0.0);
    }

    private static double latency(RunResult run) {
        Measures.Times latency = run.total().latency();
        return latency == null ? Double.POSITIVE_INFINITY : latency.mean();
    }

    private static String names(List<RunResult> runs) {
        List<String> names = runs.stream().map(RunResult::protocol).toList();
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
