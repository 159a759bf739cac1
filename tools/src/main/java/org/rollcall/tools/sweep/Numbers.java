package org.rollcall.tools.sweep;

import java.math.BigDecimal;
import org.rollcall.tools.format.Csv;

/** How a sweep writes its figures. NaN is empty. */
final class Numbers {
    private static final int EXACT_DIGITS = 9;
    private static final int DOUBLE_DIGITS = 17;

    private Numbers() {}

    /** For files. */
    static String exact(double value) {
        return rounded(value, EXACT_DIGITS);
    }

    /** A value just under 1 gets more digits, enough for two of what it lacks, so that it never reads as perfect. */
    static String rounded(double value, int digits) {
        double lack = 1 - Math.abs(value);
        int needed = lack > 0 && lack < 1 ? (int) Math.ceil(-Math.log10(lack)) + 1 : 0;
        return Csv.number(value, Math.min(DOUBLE_DIGITS, Math.max(digits, needed)));
    }

    static String percent(double share) {
        return new BigDecimal(rounded(share, 2)).movePointRight(2).toPlainString() + " %";
    }
}
