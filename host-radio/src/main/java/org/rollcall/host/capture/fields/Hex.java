package org.rollcall.host.capture.fields;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads bytes that are written in hex. */
public final class Hex {
    private static final Pattern SEPARATORS = Pattern.compile("0[xX]|[\\s:,.-]");

    private Hex() {}

    /** Pairs of digits, with or without separators and 0x; null if it is anything else. */
    public static byte @Nullable [] parse(String text) {
        StringBuilder digits = new StringBuilder(text.length());
        for (String part : SEPARATORS.split(text, -1)) {
            if (part.length() % 2 != 0) {
                return null;
            }
            digits.append(part);
        }
        try {
            return HexFormat.of().parseHex(digits);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }
}
