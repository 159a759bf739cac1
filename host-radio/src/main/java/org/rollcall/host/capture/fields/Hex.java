package org.rollcall.host.capture.fields;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads bytes that are written in hex. */
public final class Hex {
    private static final String SEPARATORS = " \t\n\013\f\r:,.-";

    private Hex() {}

    /** Pairs of digits, with or without separators and 0x; null if it is anything else. */
    public static byte @Nullable [] parse(String text) {
        byte[] bytes = new byte[text.length() / 2];
        int count = 0;
        for (int at = 0; at < text.length(); at++) {
            char first = text.charAt(at);
            char second = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
            if (HexFormat.isHexDigit(first) && HexFormat.isHexDigit(second)) {
                bytes[count++] = (byte) (HexFormat.fromHexDigit(first) << 4 | HexFormat.fromHexDigit(second));
                at++;
            } else if (first == '0' && (second == 'x' || second == 'X')) {
                at++;
            } else if (SEPARATORS.indexOf(first) < 0) {
                return null;
            }
        }
        return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
    }
}
