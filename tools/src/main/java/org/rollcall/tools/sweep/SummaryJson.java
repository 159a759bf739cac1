package org.rollcall.tools.sweep;

import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.JsonRecords;

/** What {@code sweep --json} prints. The lists are worked out as they are written. */
public final class SummaryJson {
    private record Document(
            int format,
            Iterable<Means> summary,
            Iterable<Differences> differences,
            Iterable<Failed> failed,
            Provenance madeFrom) {}

    private record Means(Map<String, String> varied, String protocol, Map<String, Measure> measures) {}

    private record Differences(
            Map<String, String> varied, String protocol, String baseline, Map<String, Measure> measures) {}

    private record Failed(Map<String, String> varied, String protocol, long seed, String reason) {}

    private record Measure(
            @Nullable Double mean,
            int n,
            @Nullable Double ci95Low,
            @Nullable Double ci95High) {}

    private SummaryJson() {}

    public static void print(Writer out, Summary summary) {
        FailedRuns failed = summary.failures();
        JsonRecords.write(
                out,
                new Document(
                        Json.FORMAT,
                        each(
                                summary,
                                comparison -> comparison.cells().stream()
                                        .map(cell -> new Means(
                                                cell.point(), cell.protocol(), measuresOf(cell.estimates())))),
                        summary.plan().protocols().size() < 2
                                ? List.of()
                                : each(
                                        summary,
                                        comparison -> comparison.differences().stream()
                                                .map(pair -> new Differences(
                                                        pair.point(),
                                                        pair.protocol(),
                                                        pair.baseline(),
                                                        measuresOf(pair.estimates())))),
                        () -> failed.runs().stream()
                                .map(run -> new Failed(run.point(), run.protocol(), run.seed(), failed.reasonOf(run)))
                                .iterator(),
                        summary.plan().provenance()));
    }

    private static <T> Iterable<T> each(Summary summary, Function<Summary.Comparison, Stream<T>> entries) {
        return () -> summary.comparisons().flatMap(entries).iterator();
    }

    private static Map<String, Measure> measuresOf(Map<String, Estimate> estimates) {
        Map<String, Measure> measures = new LinkedHashMap<>();
        estimates.forEach((key, estimate) -> measures.put(
                key,
                new Measure(
                        orNull(estimate.mean()), estimate.count(), orNull(estimate.low()), orNull(estimate.high()))));
        return measures;
    }

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
