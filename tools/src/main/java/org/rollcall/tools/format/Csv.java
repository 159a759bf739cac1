package org.rollcall.tools.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** CSV as RFC 4180 has it, in UTF-8, in which no text can become a spreadsheet's formula. */
public final class Csv {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[-=+@].*|[\t\r].*");
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private Csv() {}

    public static byte[] of(List<String> head, List<List<String>> rows) {
        StringBuilder text = new StringBuilder();
        Consumer<List<String>> printer = rowsTo(text);
        printer.accept(head);
        rows.forEach(printer);
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** For a table that is too long to hold. */
    public static Consumer<List<String>> rowsTo(Appendable out) {
        return row -> {
            try {
                StringBuilder line = new StringBuilder();
                Object[] cells = new Object[row.size()];
                Arrays.setAll(cells, column -> asText(row.get(column)));
                FORMAT.printRecord(line, cells);
                out.append(line);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** Six significant digits, with no exponent; empty for NaN. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        // Most figures are counts, which need no rounding.
        if (digits >= 6 && value == (int) value && Math.abs(value) < 1e6) {
            return String.valueOf((int) value);
        }
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }

    /** A spreadsheet shows what follows an apostrophe, and does not evaluate it. */
    private static String asText(String cell) {
        boolean beginsPlainly = cell.isEmpty() || Character.isLetterOrDigit(cell.charAt(0));
        return !beginsPlainly && FORMULA.matcher(cell).matches() && !isNumber(cell) ? "'" + cell : cell;
    }
}
