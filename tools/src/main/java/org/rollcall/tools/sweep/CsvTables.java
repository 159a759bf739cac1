package org.rollcall.tools.sweep;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.tools.format.Csv;
import org.rollcall.tools.scenario.Quantities;

/** Writes a sweep's three tables, row by row. */
public final class CsvTables {
    private static final List<String> ESTIMATE_HEAD = List.of("measure", "mean", "n", "ci95_low", "ci95_high");

    private final Summary summary;

    /** The varied keys with a value whose number differs from its text. Each has a last column for the text. */
    private final List<String> respelt;

    public CsvTables(Summary summary) {
        this.summary = summary;
        respelt = summary.plan().varied().entrySet().stream()
                .filter(key -> key.getValue().stream().anyMatch(value -> !value.equals(cellOf(value))))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns what the terminal and the page show of them. */
    public Overview write(Writer results, Writer means, Writer differences) {
        Consumer<List<String>> runRows = table(results, summary.keys().stream());
        Consumer<List<String>> meanRows = table(means, Stream.concat(Stream.of("protocol"), ESTIMATE_HEAD.stream()));
        Consumer<List<String>> differenceRows =
                table(differences, Stream.concat(Stream.of("protocol", "baseline"), ESTIMATE_HEAD.stream()));
        Overview overview = new Overview(summary);
        for (Map<String, String> point : summary.plan().points()) {
            List<String> numbers =
                    point.values().stream().map(CsvTables::cellOf).toList();
            List<String> typed = respelt.stream().map(point::get).toList();
            Summary.Comparison comparison = summary.compare(
                    point,
                    (run, values) ->
                            runRows.accept(row(numbers, summary.keys().stream().map(values::text), typed)));
            for (Summary.Cell cell : comparison.cells()) {
                cell.estimates()
                        .forEach((key, estimate) ->
                                meanRows.accept(row(numbers, cellsOf(estimate, cell.protocol(), key), typed)));
            }
            for (Summary.Difference pair : comparison.differences()) {
                pair.estimates()
                        .forEach((key, estimate) -> differenceRows.accept(
                                row(numbers, cellsOf(estimate, pair.protocol(), pair.baseline(), key), typed)));
            }
            overview.add(comparison);
        }
        return overview;
    }

    private Consumer<List<String>> table(Writer out, Stream<String> columns) {
        Consumer<List<String>> rows = Csv.rowsTo(out);
        rows.accept(row(
                List.copyOf(summary.plan().varied().keySet()),
                columns,
                respelt.stream().map(key -> key + ".typed").toList()));
        return rows;
    }

    private static List<String> row(List<String> first, Stream<String> middle, List<String> last) {
        return Stream.concat(Stream.concat(first.stream(), middle), last.stream())
                .toList();
    }

    private static Stream<String> cellsOf(Estimate estimate, String... labels) {
        return Stream.concat(
                Stream.of(labels),
                Stream.of(
                        Numbers.exact(estimate.mean()),
                        String.valueOf(estimate.count()),
                        Numbers.exact(estimate.low()),
                        Numbers.exact(estimate.high())));
    }

    /** A bare number stays as it was typed. */
    private static String cellOf(String typed) {
        return Csv.isNumber(typed)
                ? typed
                : Quantities.bareNumberOf(typed)
                        .map(number -> number.stripTrailingZeros().toPlainString())
                        .orElse(typed);
    }
}
