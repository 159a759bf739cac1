package org.rollcall.tools.terminal;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Writes the characters that would steer a terminal as JSON's escapes, so that names and paths stay text whoever
 * prints them. Inside a JSON string the escape means the same as the character.
 */
public final class PlainTextWriter extends PrintWriter {
    private final PrintWriter terminal;

    public PlainTextWriter(PrintWriter terminal) {
        super(terminal);
        this.terminal = terminal;
    }

    /** For our own codes, which move the cursor. */
    static void steer(PrintWriter writer, String codes) {
        (writer instanceof PlainTextWriter plain ? plain.terminal : writer).print(codes);
    }

    /** For our own printable ASCII, which needs no search for such characters. */
    static void writeAscii(PrintWriter writer, byte[] bytes, int offset, int length) {
        PrintWriter target = writer instanceof PlainTextWriter plain ? plain.terminal : writer;
        if (target instanceof Utf8Writer encoded) {
            encoded.writeEncoded(bytes, offset, length);
        } else {
            target.write(new String(bytes, offset, length, StandardCharsets.US_ASCII));
        }
    }

    @Override
    public void write(int character) {
        write(String.valueOf((char) character));
    }

    @Override
    public void write(char[] characters, int offset, int length) {
        write(new String(characters, offset, length));
    }

    @Override
    public void write(String text, int offset, int length) {
        int start = offset;
        for (int at = offset; at < offset + length; at++) {
            char character = text.charAt(at);
            if (steers(character) && !text.startsWith("\r\n", at)) {
                super.write(text, start, at - start);
                terminal.write("\\u" + HexFormat.of().toHexDigits(character));
                start = at + 1;
            }
        }
        super.write(text, start, offset + length - start);
    }

    /** The control characters, and those that turn the direction of the text after them. */
    private static boolean steers(char character) {
        return (Character.isISOControl(character) && character != '\n' && character != '\t')
                || (character >= 0x202A && character <= 0x202E)
                || (character >= 0x2066 && character <= 0x2069);
    }
}
