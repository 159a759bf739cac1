package org.rollcall.tools.fuzz;

import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.host.capture.fields.FieldValues;

/** Reads the file that {@code fuzz} writes for a failure. */
public final class EpisodeReader {
    private EpisodeReader() {}

    public static Episode read(FieldValues file, List<String> protocols) {
        if (file.number("format", 31, 0) != 1) {
            throw file.wrong("format", "1, as in the files that this version of fuzz writes");
        }
        String protocol = String.valueOf(file.get("protocol"));
        if (!protocol.equals(Fuzzer.CODEC) && !protocols.contains(protocol)) {
            throw file.wrong("protocol", "one of " + String.join(", ", protocols) + ", or give its jar with --plugin");
        }
        Episode episode = new Episode(protocol, file.number("seed", 64, 0), new TreeMap<>());
        for (FieldValues forgery : file.list("forgeries")) {
            boolean damaged = Episode.DAMAGED.equals(forgery.get("frame"));
            episode.forgeries()
                    .put(
                            (int) forgery.number("reception", 31, 0),
                            damaged ? Episode.DAMAGED : HexFormat.of().formatHex(forgery.bytes("frame", new byte[0])));
            forgery.requireAllUsed("a forgery");
        }
        file.get("fault");
        file.requireAllUsed("a failure");
        return episode;
    }
}
