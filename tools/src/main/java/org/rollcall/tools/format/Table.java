package org.rollcall.tools.format;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Columns of text, flush left but for one run of columns that hold numbers. */
public final class Table {
    private final int firstNumber;
    private final int afterNumbers;
    private final List<List<String>> rows = new ArrayList<>();

    /** Numbers fill the columns from this one on. */
    public Table(int firstNumber) {
        this(firstNumber, Integer.MAX_VALUE);
    }

    public Table(int firstNumber, int afterNumbers) {
        this.firstNumber = firstNumber;
        this.afterNumbers = afterNumbers;
    }

    public Table row(String... cells) {
        return row(List.of(cells));
    }

    public Table row(List<String> cells) {
        rows.add(cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", " ")).toList());
        return this;
    }

    public List<List<String>> rows() {
        return List.copyOf(rows);
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.add((i < firstNumber || i >= afterNumbers) ? row.get(i) + padding : padding + row.get(i));
            }
            if (!line.toString().isBlank()) {
                out.println(line.toString().stripTrailing());
            }
        }
    }
}
