package org.rollcall.tools.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as people and spreadsheets write it, less its titles, comments, empty rows and totals. */
final class CsvTable {
    /** The cells, and the line on which they end. */
    record Row(long line, List<String> cells) {}

    /** @param unit of its bare numbers, if the header or the row below it names one */
    record Column(String title, int place, String unit) {}

    private static final int MAX_LINE_CHARACTERS = 10_000;
    private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|grand total|sum|average|mean):?");
    private static final Pattern TITLE = Pattern.compile(
            "(?:#\\s*)?(.*?)(?:[ _]?[(\\[](.*)[)\\]]|[ _](m|km|cm|deg|s|ms|us|ns|bytes))?$",
            Pattern.DOTALL | Pattern.CASE_INSENSITIVE);
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[]?(-?|[ck]?m|met(?:re|er)s|deg|degrees|\u00B0|[mun]?s|seconds|bytes|(?-i:B))[)\\]]?");

    /** At the start of a row, it would pass for a comment. */
    private static final Pattern FORMULA_ERROR = Pattern.compile("\"?#(N/A|[A-Z/0]+[!?])\"?[,;\t]");

    private final Path file;
    private final TableLayout layout;
    private final Consumer<String> warnings;
    private final List<Row> rows = new ArrayList<>();
    private final Decimals decimals = new Decimals();

    private List<String> titles;
    private List<String> units = List.of();
    private boolean warnedOfPoint;

    /** Without a header, the filled cells of the first row take the usual titles in order. */
    CsvTable(
            Path file,
            String text,
            TableLayout.Shape shape,
            List<String> usualTitles,
            int maxRows,
            Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        requireSoundLines(text);
        layout = TableLayout.of(file, text, shape, warnings);
        List<String> unused = new ArrayList<>(usualTitles);
        titles = layout.hasHeader()
                ? layout.cells()
                : layout.cells().stream()
                        .map(cell -> cell.isEmpty() || unused.isEmpty() ? "" : unused.remove(0))
                        .toList();
        parse(text, shape, maxRows);
        dropTotals();
        if (rows.isEmpty()) {
            throw new BadInput(file + ": it has no rows; " + shape.advice());
        }
        text.lines()
                .filter(line -> line.startsWith("#")
                        && !line.startsWith("# ")
                        && isRow(shape, TableLayout.cells(line, layout.separator())))
                .findFirst()
                .ifPresent(
                        line -> warnings.accept(
                                place(text.lines().toList().indexOf(line) + 1) + ": " + Suggestions.quote(line)
                                        + " is taken for a comment, like any such row; put a space after the #, or a name in quotes"));
    }

    /** Whether a header has one of these titles, whatever its letter case and unit. */
    static boolean hasAny(List<String> header, List<String> titles) {
        return header.stream().map(CsvTable::nameIn).anyMatch(titles::contains);
    }

    List<Row> rows() {
        return rows;
    }

    /** By the first of these titles that the table has. */
    Optional<Column> find(List<String> choices) {
        List<String> bare = titles.stream().map(CsvTable::nameIn).toList();
        return choices.stream().filter(bare::contains).findFirst().map(title -> {
            if (Collections.frequency(bare, title) > 1) {
                throw new BadInput(place(layout.linesAbove() + 1) + ": the header has the column '" + title
                        + "' twice; rename or remove one");
            }
            int place = bare.indexOf(title);
            String below = place < units.size() ? units.get(place).replaceAll("[-()\\[\\]]", "") : "";
            return new Column(
                    title,
                    place,
                    below.isEmpty() ? TITLE.matcher(titles.get(place)).replaceFirst("$2$3") : below);
        });
    }

    /** An optional column. One of numbers whose title only begins with its name, such as {@code altitude_ft}, is refused, not ignored. */
    Optional<Column> findUnlessInDoubt(List<String> choices, String mend) {
        Optional<Column> found = find(choices);
        for (int place = 0; found.isEmpty() && place < titles.size(); place++) {
            String title = titles.get(place);
            Column column = new Column(title, place, "");
            if (choices.contains(nameIn(title).replaceFirst("(?s)[^a-z].*", ""))
                    && rows.stream().anyMatch(row -> TableLayout.isNumber(textOf(row, column)))) {
                throw new BadInput(
                        place(layout.linesAbove() + 1) + ": the column " + Suggestions.quote(title) + " " + mend);
            }
        }
        return found;
    }

    /** Call it on each column of numbers before any is read, since each shows how the others mark decimals. */
    Column ofNumbers(Column column) {
        rows.forEach(row -> decimals.learnFrom(textOf(row, column)));
        return column;
    }

    Setting text(Row row, Column column) {
        if (column.place() >= row.cells().size() && layout.hasHeader()) {
            throw wrongWidth(row, titles.size(), row.cells().size());
        }
        return Setting.of(column.title(), place(row.line()), textOf(row, column));
    }

    /** Spelt as in a scenario, with the column's unit. */
    Setting number(Row row, Column column) {
        Setting cell = text(row, column);
        if (cell.is("")) {
            throw cell.error("the cell is empty; fill it in, or delete the row");
        }
        // Semicolons come from the countries where a point marks thousands.
        if (layout.separator() == ';'
                && !decimals.isSettled()
                && !warnedOfPoint
                && Decimals.hasDoubtfulPoint(cell.text())) {
            warnedOfPoint = true;
            warnings.accept(cell.describe("the point in " + Suggestions.quote(cell.text())
                    + " is read as a decimal point; if it marks thousands, save the numbers without it"));
        }
        String plain = decimals.plain(cell.text());
        boolean bare = Character.isDigit(plain.charAt(plain.length() - 1));
        return Setting.of(cell.key(), cell.tree().place(), bare ? plain + " " + column.unit() : plain);
    }

    static String textOf(Row row, Column column) {
        return column.place() < row.cells().size() ? row.cells().get(column.place()) : "";
    }

    private void requireSoundLines(String text) {
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            if (line.length() > MAX_LINE_CHARACTERS) {
                throw new BadInput(place(number) + ": the line is longer than " + MAX_LINE_CHARACTERS
                        + " characters; put one row on each");
            }
            if (FORMULA_ERROR.matcher(line).lookingAt()) {
                throw new BadInput(place(number) + ": " + Suggestions.quote(line)
                        + " begins with a spreadsheet's error; mend the formula");
            }
        }
    }

    private void parse(String text, TableLayout.Shape shape, int maxRows) {
        int start = text.lines()
                .limit(layout.linesAbove())
                .mapToInt(line -> line.length() + 1)
                .sum();
        // The parser itself skips a header that is a comment.
        boolean atHeader = layout.hasHeader() && text.charAt(start) != '#';
        long line = layout.linesAbove();
        try (CSVParser parser = CSVParser.parse(
                text.substring(start),
                TableLayout.format(layout.separator()).setCommentMarker('#').get())) {
            for (CSVRecord record : parser) {
                line = layout.linesAbove() + parser.getCurrentLineNumber();
                List<String> cells = record.stream().map(String::strip).toList();
                if (atHeader) {
                    // A column's title may have several lines.
                    titles = cells;
                } else {
                    add(new Row(line, cells), shape);
                }
                atHeader = false;
                if (rows.size() > maxRows) {
                    throw new BadInput(place(line) + ": there are more than " + maxRows + " rows; use fewer");
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInput(
                    place(line + 1)
                            + ": not valid CSV from here on; check that each quote is closed, and followed by a separator",
                    e);
        }
    }

    private void add(Row row, TableLayout.Shape shape) {
        List<String> cells = row.cells();
        List<String> filled = TableLayout.filled(cells);
        // A spreadsheet puts quotes round a comment that has a separator in it.
        if (filled.isEmpty()
                || cells.get(0).startsWith("# ")
                || (cells.get(0).startsWith("#") && !isRow(shape, cells))) {
            return;
        }
        if (rows.isEmpty() && layout.hasHeader() && cells.stream().allMatch(UNIT.asMatchPredicate())) {
            units = cells;
            return;
        }
        int width = (layout.hasHeader() ? titles : TableLayout.filled(titles)).size();
        boolean stray = IntStream.range(0, cells.size())
                .anyMatch(place -> !cells.get(place).isEmpty()
                        && (place >= titles.size()
                                || (!layout.hasHeader() && titles.get(place).isEmpty())));
        if (stray || (!layout.hasHeader() && filled.size() < width && !isTotal(row))) {
            throw wrongWidth(row, width, layout.hasHeader() ? cells.size() : filled.size());
        }
        rows.add(row);
    }

    private boolean isRow(TableLayout.Shape shape, List<String> cells) {
        List<String> filled = TableLayout.filled(cells);
        return layout.hasHeader()
                ? filled.stream().filter(TableLayout::isNumber).count() >= 2
                : shape.isRow().test(filled);
    }

    private void dropTotals() {
        while (rows.size() > 1 && isTotal(rows.get(rows.size() - 1))) {
            Row total = rows.remove(rows.size() - 1);
            warnings.accept(place(total.line()) + ": the row "
                    + Suggestions.quote(TableLayout.filled(total.cells()).get(0))
                    + " is taken to sum up the others, and is skipped; if it does not, rename it");
        }
    }

    private static boolean isTotal(Row row) {
        return TOTAL.matcher(TableLayout.filled(row.cells()).get(0)).matches();
    }

    private BadInput wrongWidth(Row row, int expected, int found) {
        return new BadInput(
                place(row.line()) + ": expected " + expected + " values, and found " + found + "; write them with "
                        + switch (layout.separator()) {
                            case ',' -> "commas between them, and decimals with a point";
                            case ';' -> "semicolons between them";
                            default -> "tabs between them";
                        }
                        + ", or put # before a note");
    }

    /** Of a title such as "X (km)" or "time_ms", in lower case. */
    private static String nameIn(String title) {
        return TITLE.matcher(title).replaceFirst("$1").strip().toLowerCase(Locale.ROOT);
    }

    private String place(long line) {
        return file + ":" + line;
    }
}
