package org.rollcall.tools.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * Where a table begins, below any title, and what separates its cells.
 *
 * @param linesAbove those before the header or, without one, before the first row
 * @param cells of that line
 */
record TableLayout(char separator, int linesAbove, boolean hasHeader, List<String> cells) {
    /**
     * How one kind of table is known.
     *
     * @param advice on the header and a row, for when neither is found
     */
    record Shape(Predicate<List<String>> isHeader, Predicate<List<String>> isRow, String advice) {}

    private static final List<Character> SEPARATORS = List.of(';', '\t', ',');
    private static final int MOST_LINES_ABOVE = 1000;

    /** Loosely, but not a time of day or a date with slashes. */
    private static final Pattern NUMBER = Pattern.compile("[-+\u2212\u2013]?[.,]?\\d[^:/]*");

    static TableLayout of(Path file, String text, Shape shape, Consumer<String> warnings) {
        List<String> lines = text.lines().limit(MOST_LINES_ABOVE).toList();
        Optional<TableLayout> row = first(lines, false, false, cells -> shape.isRow.test(filled(cells)));
        Optional<TableLayout> header = first(lines, false, true, shape.isHeader);
        if (header.isPresent()) {
            if (row.isPresent() && row.get().linesAbove < header.get().linesAbove) {
                throw new BadInput(file + ":" + (row.get().linesAbove + 1)
                        + ": this looks like a row of the table, but the header is on line "
                        + (header.get().linesAbove + 1)
                        + "; move it below the header, or put # before it if it is a title");
            }
            return header.get();
        }
        // NumPy writes the header as a comment.
        Optional<TableLayout> comment =
                first(lines, true, true, shape.isHeader).filter(found -> found.suitsNextRowOf(lines));
        if (comment.isPresent()
                && comment.get().linesAbove < row.map(TableLayout::linesAbove).orElse(lines.size())) {
            return comment.get();
        }
        if (row.isEmpty() && lines.size() == MOST_LINES_ABOVE) {
            throw new BadInput(file + ": there is no header or row in the first " + MOST_LINES_ABOVE
                    + " lines, which is the limit; " + shape.advice);
        }
        for (int line = 0; line < row.map(TableLayout::linesAbove).orElse(lines.size()); line++) {
            requireTitle(file + ":" + (line + 1), lines.get(line), row.isPresent(), shape, warnings);
        }
        return row.orElseThrow(() -> new BadInput(file + ": it has no rows; " + shape.advice));
    }

    static CSVFormat.Builder format(char separator) {
        return CSVFormat.DEFAULT.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true);
    }

    /** Of one line alone. A title may have stray quotes. */
    static List<String> cells(String line, char separator) {
        try (CSVParser parser = CSVParser.parse(
                line,
                format(separator).setLenientEof(true).setTrailingData(true).get())) {
            return parser.stream()
                    .flatMap(record -> record.stream())
                    .map(String::strip)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    private static Optional<TableLayout> first(
            List<String> lines, boolean inComments, boolean asHeader, Predicate<List<String>> test) {
        return IntStream.range(0, lines.size())
                .filter(line -> isComment(lines.get(line)) == inComments)
                .boxed()
                .flatMap(line -> SEPARATORS.stream()
                        .map(separator ->
                                new TableLayout(separator, line, asHeader, cells(lines.get(line), separator))))
                .filter(layout -> test.test(layout.cells))
                .findFirst();
    }

    private boolean suitsNextRowOf(List<String> lines) {
        return lines.stream()
                .skip(linesAbove)
                .filter(line -> !line.isBlank() && !isComment(line))
                .limit(1)
                .anyMatch(line -> cells(line, separator).stream()
                                .filter(TableLayout::isNumber)
                                .count()
                        >= 2);
    }

    /** With no header to show where the table begins, only a single cell passes for a title, and never silently. */
    private static void requireTitle(
            String place, String line, boolean hasRows, Shape shape, Consumer<String> warnings) {
        // Excel may put the separator on a line of its own.
        if (line.matches("[\\s,;\"]*|(?i)\"?sep=.*") || isComment(line)) {
            return;
        }
        boolean goesOn = line.startsWith("\"") && line.lastIndexOf('"') == 0;
        if (goesOn
                || !hasRows
                || SEPARATORS.stream().anyMatch(separator -> isMoreThanATitle(filled(cells(line, separator))))) {
            throw new BadInput(place + ": cannot read " + Suggestions.quote(line) + "; " + shape.advice
                    + ", or put # before a title");
        }
        warnings.accept(place + ": " + Suggestions.quote(line.replaceAll("[\\s,;]+$", ""))
                + " is taken for a title, and skipped; put # before it, or a header below it");
    }

    private static boolean isMoreThanATitle(List<String> filled) {
        return filled.size() > 1 || filled.stream().anyMatch(cell -> cell.matches("[-\\d.,]+"));
    }

    private static boolean isComment(String line) {
        return line.stripLeading().startsWith("#") || line.startsWith("\"# ");
    }
}
