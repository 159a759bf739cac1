package org.rollcall.conformance.fields;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;

/** Bytes and addresses as text. */
public final class Hex {
    private static final Pattern SEPARATORS = Pattern.compile("0[xX]|[\\s:,.-]");

    private Hex() {}

    public static String ofAddress(long address) {
        char[] text = new char[3 * Address.BYTES - 1];
        for (int i = 0; i < text.length; i++) {
            int digit = (int) (address >>> (44 - 8 * (i / 3) - 4 * (i % 3))) & 0x0F;
            text[i] = i % 3 == 2 ? ':' : Character.forDigit(digit, 16);
        }
        return new String(text);
    }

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
