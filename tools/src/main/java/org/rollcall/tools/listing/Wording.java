package org.rollcall.tools.listing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HexFormat;
import org.rollcall.mac.transfer.Trouble;

/** How both ends of a transfer put things to the user. */
public final class Wording {
    private static final String[] UNITS = {"B", "kB", "MB", "GB", "TB", "PB"};

    private Wording() {}

    /** A name from elsewhere, on one line and with nothing in it that a terminal would obey or hide. */
    public static String shown(String name) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char character = name.charAt(i);
            int type = Character.getType(character);
            if (Character.isISOControl(character)
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                text.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                text.append(character);
            }
        }
        return text.toString();
    }

    /** To three digits, in powers of 1,000. */
    public static String size(long bytes) {
        BigDecimal rounded = BigDecimal.valueOf(bytes).round(new MathContext(3));
        int unit = Math.min((rounded.precision() - rounded.scale() - 1) / 3, UNITS.length - 1);
        return rounded.movePointLeft(3 * unit).toPlainString() + " " + UNITS[unit];
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** What is wrong at a receiver, and how to mend it. */
    public static String of(Trouble trouble) {
        return switch (trouble) {
            case NONE -> "no reason given";
            case NO_SPACE -> "the disk is full; make room, and send again";
            case CANNOT_WRITE -> "cannot write; check the disk and the folder's permissions";
            case EXISTS -> "a different file has that name; remove it at the receiver, or give `receive` --overwrite";
            case BAD_NAME -> "the name is not allowed there; rename it at the sender";
            case IN_THE_WAY -> "a link, a file or a folder is in the way; remove it";
            case DAMAGED -> "it did not match its checksum, twice; send it again when nothing writes to it";
            case BLOCKS_TOO_LONG -> "its frames are shorter than the sender's; give `send` a smaller --largest-frame";
            case UNWANTED -> "it does not take this kind of transfer; send one file";
            case NAME_CLASH -> "two names are one and the same there; rename one";
            case IN_USE -> "another receiver is storing it in the same folder; give each its own";
        };
    }
}
