package org.rollcall.tools.sweep;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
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

    /** By a varied value as it was typed, its cell. */
    private final Map<String, String> numbers = new HashMap<>();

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
        summary.forEachRun((point, texts) -> runRows.accept(row(point, texts)));
        Overview overview = new Overview(summary);
        summary.comparisons().forEachOrdered(comparison -> {
            for (Summary.Cell cell : comparison.cells()) {
                cell.estimates()
                        .forEach((key, estimate) ->
                                meanRows.accept(row(cell.point(), cellsOf(estimate, cell.protocol(), key))));
            }
            for (Summary.Difference pair : comparison.differences()) {
                pair.estimates()
                        .forEach((key, estimate) -> differenceRows.accept(
                                row(pair.point(), cellsOf(estimate, pair.protocol(), pair.baseline(), key))));
            }
            overview.add(comparison);
        });
        return overview;
    }

    private Consumer<List<String>> table(Writer out, Stream<String> columns) {
        Consumer<List<String>> rows = Csv.rowsTo(out);
        rows.accept(Stream.of(
                        summary.plan().varied().keySet().stream(),
                        columns,
                        respelt.stream().map(key -> key + ".typed"))
                .flatMap(part -> part)
                .toList());
        return rows;
    }

    private List<String> row(Map<String, String> point, List<String> middle) {
        List<String> row = new ArrayList<>(2 * point.size() + middle.size());
        point.values().forEach(value -> row.add(numbers.computeIfAbsent(value, CsvTables::cellOf)));
        row.addAll(middle);
        respelt.forEach(key -> row.add(point.get(key)));
        return row;
    }

    private static List<String> cellsOf(Estimate estimate, String... labels) {
        List<String> cells = new ArrayList<>(labels.length + ESTIMATE_HEAD.size());
        Collections.addAll(cells, labels);
        Collections.addAll(
                cells,
                Numbers.exact(estimate.mean()),
                String.valueOf(estimate.count()),
                Numbers.exact(estimate.low()),
                Numbers.exact(estimate.high()));
        return cells;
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
