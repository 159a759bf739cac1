package org.rollcall.tools.scenario;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers of one file, whose writer marked decimals with a point or a comma, and perhaps grouped thousands. */
final class Decimals {
    private static final Pattern PARTS = Pattern.compile("([-+\u2212]?)([\\d.,'\u2019 ]{0,40}\\d)(.*)");
    private static final Pattern WITH_POINT = Pattern.compile("([1-9]\\d{0,2}([,'\u2019 ]\\d{3})+|\\d*)(\\.\\d+)?");
    private static final Pattern WITH_COMMA = Pattern.compile("([1-9]\\d{0,2}([.'\u2019 ]\\d{3})+|\\d*)(,\\d+)?");

    private static final Pattern SPACING = Pattern.compile("['\u2019 ]");

    private boolean points;
    private boolean commas;

    /** A number that can be read only one way shows how the others are meant. */
    void learnFrom(String number) {
        // Without a mark that is new to the file, it has nothing to teach.
        if (number.indexOf(',') < 0
                && (number.indexOf('.') < 0 || (points && number.indexOf('.') == number.lastIndexOf('.')))) {
            return;
        }
        Matcher parts = PARTS.matcher(number);
        if (parts.matches()) {
            boolean point = fits(WITH_POINT, parts);
            boolean comma = fits(WITH_COMMA, parts);
            points |= point && !comma;
            commas |= comma && !point;
        }
    }

    /** Whether the file has shown one way, and only one. */
    boolean isSettled() {
        return points != commas;
    }

    /** With a decimal point and no grouping. What stays in doubt, such as a lone 1,200, is left for {@link Unit} to refuse. */
    String plain(String number) {
        if (!commas && number.chars().allMatch(c -> c == '.' || c == '-' || Character.isDigit(c))) {
            return number;
        }
        Matcher parts = PARTS.matcher(number);
        if (!parts.matches()) {
            return number;
        }
        boolean point = fits(WITH_POINT, parts);
        boolean comma = fits(WITH_COMMA, parts);
        if (!point && !comma) {
            return number;
        }
        String digits = SPACING.matcher(parts.group(2)).replaceAll("");
        if (point != comma || isSettled()) {
            boolean decimalComma = point == comma ? commas : comma;
            digits = decimalComma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
        }
        return parts.group(1) + digits + parts.group(3);
    }

    /** Whether a point in it could also mark thousands, as in 1.200. */
    static boolean hasDoubtfulPoint(String number) {
        Matcher parts = PARTS.matcher(number);
        return parts.matches() && parts.group(2).contains(".") && fits(WITH_POINT, parts) && fits(WITH_COMMA, parts);
    }

    /** Before an exponent, a mark is never one of thousands. */
    private static boolean fits(Pattern spelling, Matcher parts) {
        Matcher digits = spelling.matcher(parts.group(2));
        return digits.matches() && (digits.group(2) == null || !parts.group(3).regionMatches(true, 0, "e", 0, 1));
    }
}
