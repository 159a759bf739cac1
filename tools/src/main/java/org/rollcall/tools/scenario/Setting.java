package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rollcall.mac.frame.Address;

/** One value of a scenario with its dotted key, read as whatever its reader expects. */
record Setting(String key, Tree tree) {
    /** About three years. */
    static final long MAX_NANOS = 100_000_000L * 1_000_000_000L;

    private static final Pattern ADDRESS = Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}");

    private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");

    /** Whether a value is left empty, or is YAML's null. */
    static boolean isNothing(Tree tree) {
        return tree instanceof Tree.Scalar scalar && scalar.plain() && NOTHING.contains(scalar.text());
    }

    /** A value from a file other than the scenario. */
    static Setting of(String key, String place, String text) {
        return new Setting(key, new Tree.Scalar(place, text, false));
    }

    static BadInput givenTwice(String place, String key, String firstPlace) {
        return new BadInput(place + ": " + key + ": given twice (first at " + firstPlace + "); keep one");
    }

    BadInput error(String problem) {
        return new BadInput(describe(problem));
    }

    String describe(String remark) {
        return tree.place() + ": " + ((key.isEmpty() || tree.place().equals("--" + key)) ? "" : key + ": ") + remark;
    }

    String keyOf(Object child) {
        return key.isEmpty() ? child.toString() : key + "." + child;
    }

    boolean isMapping() {
        return tree instanceof Tree.Mapping;
    }

    boolean is(String... words) {
        return tree instanceof Tree.Scalar && Arrays.stream(words).anyMatch(text()::equalsIgnoreCase);
    }

    String text() {
        if (tree instanceof Tree.Scalar scalar) {
            return scalar.text().strip();
        }
        throw error("expected a single value, not " + (isMapping() ? "keys and values" : "a list"));
    }

    /** The entries of a list. Anything else stands for a list of itself. */
    List<Setting> items() {
        if (tree instanceof Tree.Sequence list) {
            return IntStream.range(0, list.items().size())
                    .mapToObj(i -> new Setting(keyOf(i), list.items().get(i)))
                    .toList();
        }
        return List.of(this);
    }

    /** A list of exactly two, such as {@code example}. */
    List<Setting> pair(String example) {
        if (items().size() != 2) {
            throw error("expected a list of two, such as " + example);
        }
        return items();
    }

    /** Keys that the user chooses, such as the names of groups. */
    Map<String, Tree.Entry> entries() {
        if (tree instanceof Tree.Mapping mapping) {
            return mapping.entries();
        }
        String found = tree instanceof Tree.Scalar ? Suggestions.quote(text()) : "a list";
        throw error("expected keys and values, not " + found + "; write `key: value`, with a space after the colon");
    }

    Section section(String... knownKeys) {
        return new Section(this, List.of(knownKeys));
    }

    /** One of some words, in any letter case. */
    String choice(String... words) {
        return Arrays.stream(words)
                .filter(text()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> error(
                        "unknown value " + Suggestions.quote(text()) + "; use one of: " + String.join(", ", words)));
    }

    boolean bool() {
        if (!is("true", "yes", "on", "false", "no", "off")) {
            throw error("cannot read " + Suggestions.quote(text()) + "; write true or false");
        }
        return is("true", "yes", "on");
    }

    long whole(Unit unit, long min, long max) {
        if (text().endsWith(".000") && Decimals.hasDoubtfulPoint(text())) {
            throw error(Suggestions.quote(text()) + " is ambiguous; write a whole number with no point or separator");
        }
        BigDecimal value = within(unit.read(this), min, max, min + " to " + max);
        if (value.stripTrailingZeros().scale() > 0) {
            throw error(Suggestions.quote(text()) + " is not a whole number; round it");
        }
        return value.longValueExact();
    }

    int integer(int min, int max) {
        return (int) whole(Unit.COUNT, min, max);
    }

    /** A whole number of percent, with or without the sign. */
    int percent(int min, int max) {
        if (!text().matches("\\d+\\s*%?")) {
            throw error("cannot read " + Suggestions.quote(text()) + "; write a whole percentage, such as 75 %");
        }
        return new Setting(key, new Tree.Scalar(tree.place(), text().replace("%", ""), true)).integer(min, max);
    }

    long nanos() {
        return nanos(0, "0");
    }

    long nanos(long min, String minInWords) {
        return nanos(min, MAX_NANOS, minInWords + " to 1e8 s");
    }

    long nanos(long min, long max, String rangeInWords) {
        return within(Unit.TIME.read(this), min, max, rangeInWords)
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    double number(Unit unit, double min, double max, String rangeInWords) {
        return within(unit.read(this), BigDecimal.valueOf(min), BigDecimal.valueOf(max), rangeInWords)
                .doubleValue();
    }

    double fraction() {
        return number(Unit.FRACTION, 0, 1, "0 to 1, or a percentage such as 10 %");
    }

    long address(boolean ofGroup) {
        String example = ofGroup ? "01:00:5e:00:00:fb" : "02:00:00:00:00:01";
        if (!ADDRESS.matcher(text()).matches()) {
            throw error("cannot read " + Suggestions.quote(text()) + "; write an address such as " + example);
        }
        long address = Long.parseLong(text().replaceAll("[:-]", ""), 16);
        if (Address.isGroup(address) != ofGroup || address == Address.BROADCAST) {
            throw error(text() + " is not a " + (ofGroup ? "group's" : "station's")
                    + " address; its first byte must be " + (ofGroup ? "odd" : "even") + ", as in " + example);
        }
        return address;
    }

    private BigDecimal within(BigDecimal value, long min, long max, String range) {
        return within(value, BigDecimal.valueOf(min), BigDecimal.valueOf(max), range);
    }

    private BigDecimal within(BigDecimal value, BigDecimal min, BigDecimal max, String range) {
        if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
            boolean bareTime = text().matches("[\\d.]+") && range.matches(".* [mun]?s");
            throw error(Suggestions.quote(text()) + " is out of range; use " + range
                    + (bareTime ? ", with a unit, since a bare number means seconds" : ""));
        }
        return value;
    }
}
