package org.rollcall.tools.results;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as the results' tables and sentences show them. */
final class Numerals {
    static final String NONE = "-";

    private Numerals() {}

    /** Rounded down, so that 100.00 means every one. */
    static String percent(long part, long whole) {
        return percent(part, whole, RoundingMode.DOWN);
    }

    static String percent(long part, long whole, RoundingMode rounding) {
        return whole == 0
                ? NONE
                : BigDecimal.valueOf(100 * part)
                        .divide(BigDecimal.valueOf(whole), 2, rounding)
                        .toPlainString();
    }

    /** Rounded down. */
    static String percent(@Nullable Double share, int places) {
        return share == null
                ? NONE
                : BigDecimal.valueOf(share)
                        .movePointRight(2)
                        .setScale(places, RoundingMode.DOWN)
                        .toPlainString();
    }

    static String decimal(@Nullable Double value, int places) {
        return value == null
                ? NONE
                : BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toPlainString();
    }
}
