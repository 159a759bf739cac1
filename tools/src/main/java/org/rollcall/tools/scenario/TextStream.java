package org.rollcall.tools.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.apache.commons.io.input.XmlStreamReader;

/** Streams a format whose words are all ASCII, with pasted no-break spaces, quotes and minus signs as they were meant. */
public final class TextStream extends Reader {
    private final Reader in;

    /** Despite its name, the library's reader serves any text: it follows a byte-order mark, and otherwise reads UTF-8. */
    public TextStream(InputStream bytes) throws IOException {
        in = XmlStreamReader.builder().setInputStream(bytes).get();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        for (int at = offset; at < offset + count; at++) {
            buffer[at] = plain(buffer[at]);
        }
        return count;
    }

    static char plain(char typed) {
        return switch (typed) {
            case '\uFEFF', '\u00A0', '\u202F' -> ' ';
            case '\u201C', '\u201D', '\u201E' -> '"';
            case '\u2212' -> '-';
            default -> typed;
        };
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
