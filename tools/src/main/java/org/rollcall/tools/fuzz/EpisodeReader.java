package org.rollcall.tools.fuzz;

import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.tools.format.Json;

/** Reads the file that {@code fuzz} writes for a failure. */
public final class EpisodeReader {
    private EpisodeReader() {}

    public static Episode read(FieldValues file, List<String> protocols) {
        if (file.has("findings")) {
            throw new FieldException("it is the failure of a parser; give that parser with --parser");
        }
        String protocol = String.valueOf(file.get("protocol"));
        if (!protocol.equals(Fuzzer.CODEC) && !protocols.contains(protocol)) {
            throw file.wrong("protocol", "one of " + String.join(", ", protocols) + ", or give its jar with --plugin");
        }
        Episode episode =
                new Episode(protocol, targetOf(file), file.flag("modern"), file.number("seed", 64, 0), new TreeMap<>());
        for (FieldValues forgery : file.list("forgeries")) {
            boolean damaged = Episode.DAMAGED.equals(forgery.get("frame"));
            episode.forgeries()
                    .put(
                            (int) forgery.number("reception", 31, 0),
                            damaged ? Episode.DAMAGED : HexFormat.of().formatHex(forgery.bytes("frame", new byte[0])));
            forgery.requireAllUsed("a forgery");
        }
        file.get("format");
        file.get("fault");
        file.requireAllUsed("a failure");
        return episode;
    }

    private static Episode.Target targetOf(FieldValues file) {
        return Stream.of(Episode.Target.values())
                .filter(target -> !file.has("target") || Json.nameOf(target).equals(file.get("target")))
                .findFirst()
                .orElseThrow(() -> file.wrong("target", "all, bss, station or receiver"));
    }
}
