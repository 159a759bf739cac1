package org.rollcall.tools.fuzz;

import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.tools.format.Json;

/** The output of {@code fuzz}, and the file that replays a failure. */
public final class FuzzReport {
    private FuzzReport() {}

    /** {@code file} holds the failure, if there is one. */
    public static void writeJson(Writer out, Fuzzer fuzzer, @Nullable String fault, @Nullable Path file) {
        Json.writeDocument(out, fuzzer, (json, unused) -> {
            json.writeNumberField("frames", fuzzer.frames());
            json.writeNumberField("episodes", fuzzer.episodes());
            Json.writeObjects(json, "protocols", fuzzer.shares(), (same, share) -> {
                json.writeStringField("protocol", share.protocol());
                json.writeNumberField("frames", share.frames());
                json.writeNumberField("episodes", share.episodes());
            });
            json.writeStringField("fault", fault);
            json.writeStringField("file", file == null ? null : file.toString());
        });
    }

    public static void writeFailure(OutputStream out, Fuzzer.Failure failure) {
        Json.writeLine(out, failure.episode(), (json, episode) -> {
            json.writeNumberField("format", Json.FORMAT);
            json.writeStringField("fault", failure.fault());
            json.writeStringField("protocol", episode.protocol());
            if (episode.target() != Episode.Target.ALL) {
                json.writeStringField("target", Json.nameOf(episode.target()));
            }
            if (episode.isModern()) {
                json.writeBooleanField("modern", true);
            }
            json.writeStringField("seed", Long.toUnsignedString(episode.seed()));
            Json.writeObjects(json, "forgeries", List.copyOf(episode.forgeries().entrySet()), (unused, forgery) -> {
                json.writeNumberField("reception", forgery.getKey());
                json.writeStringField("frame", forgery.getValue());
            });
        });
    }
}
