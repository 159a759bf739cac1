package org.rollcall.tools.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mozilla.universalchardet.ReaderFactory;

/** Reads a file that a person typed, in whichever encoding their editor saved it. */
final class TextFile {
    /** Of a scenario. YAML is slow to parse, and what is long belongs in a station or movement file. */
    static final int MAX_BYTES = 2 << 20;

    /** Of a scenario in strict JSON, as a live run is saved with all that its programs sent. */
    static final int MAX_JSON_BYTES = 64 << 20;

    /** What a file holds, with the limit of its size and the mends for one that is too large or is no text. */
    enum Kind {
        SCENARIO(
                MAX_BYTES,
                "use `count`, patterns, and station and movement files to shorten it",
                "give a scenario in YAML or JSON"),
        SAVED_RUN(MAX_JSON_BYTES, "use fewer events", "give a scenario in JSON"),
        STATIONS(16 << 20, "list fewer stations", "save it as CSV"),
        TRAFFIC(64 << 20, "export fewer rows or columns", "give a capture, or save it as CSV"),
        MOVEMENTS(128 << 20, "export a shorter time, or fewer nodes", "give an ns-2 movement file, unpacked");

        private final int maxBytes;
        private final String ifLarge;
        private final String ifBinary;

        Kind(int maxBytes, String ifLarge, String ifBinary) {
            this.maxBytes = maxBytes;
            this.ifLarge = ifLarge;
            this.ifBinary = ifBinary;
        }
    }

    private TextFile() {}

    /** Whether it is too long for YAML, and begins as JSON does. */
    static boolean isLongJson(Path file) {
        if (file.toFile().length() <= MAX_BYTES) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1).matches("(?s)\\W*\\{\\W*\".*");
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static String read(Path file, Kind kind) {
        return lines(file, kind).collect(Collectors.joining("\n"));
    }

    static Stream<String> lines(Path file, Kind kind) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(kind.maxBytes);
            if (in.read() >= 0) {
                throw new BadInput(
                        file + ": it is larger than the limit of " + (kind.maxBytes >> 20) + " MiB; " + kind.ifLarge);
            }
            return ReaderFactory.createBufferedReader(bytes, Charset.forName("windows-1252"))
                    .lines()
                    .map(line -> plain(line, file, kind));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static BadInput unreadable(Path file, IOException cause) {
        return new BadInput(file + ": cannot read it: " + BadInput.describe(cause) + "; check the path", cause);
    }

    /** macOS may save an accent apart from its letter, and pasted text brings no-break spaces. */
    private static String plain(String line, Path file, Kind kind) {
        if (line.indexOf('\0') >= 0) {
            throw new BadInput(file + ": it is not a text file, or is UTF-16 without its byte-order mark; "
                    + kind.ifBinary + ", in UTF-8");
        }
        return Normalizer.normalize(line, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ');
    }
}
