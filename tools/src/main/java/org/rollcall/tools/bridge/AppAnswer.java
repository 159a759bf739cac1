package org.rollcall.tools.bridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.Neighbour;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.api.Result;
import org.rollcall.tools.format.Json;

/** Writes what the UDP port says about one request, always as one datagram. */
final class AppAnswer {
    /** The most that UDP carries over IPv4. */
    static final int MOST_BYTES = 65_507;

    private static final int MOST_ERROR_CHARS = 1000;
    private static final JsonFactory JSON = new JsonFactory();

    private interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private final @Nullable JsonNode id;

    AppAnswer(@Nullable JsonNode id) {
        this.id = id;
    }

    static byte[] reception(Reception reception) {
        return new AppAnswer(null).write(json -> {
            json.writeStringField("from", reception.from());
            json.writeStringField("to", reception.to());
            byte[] data = reception.data();
            boolean isText = ByteBufUtil.isText(Unpooled.wrappedBuffer(data), StandardCharsets.UTF_8);
            json.writeStringField("data", isText ? new String(data, StandardCharsets.UTF_8) : null);
            json.writeBinaryField("base64", data);
        });
    }

    static byte[] linkChange(LinkState state) {
        return new AppAnswer(null).write(json -> writeLink(json, state));
    }

    /** It has the link only in a network with access points. */
    byte[] status(String name, String address, LinkState link) {
        return write(json -> {
            json.writeStringField("name", name);
            json.writeStringField("address", address);
            if (!link.isUp() || link.accessPoint() != null) {
                writeLink(json, link);
            }
        });
    }

    private static void writeLink(JsonGenerator json, LinkState state) throws IOException {
        json.writeStringField("link", state.isUp() ? "up" : "down");
        json.writeStringField("access_point", state.accessPoint());
    }

    /** If they do not all fit, the weakest are left out. */
    byte[] neighbours(List<Neighbour> neighbours) {
        Instant now = Instant.now();
        for (int kept = neighbours.size(); ; kept = kept * 9 / 10) {
            List<Neighbour> strongest = neighbours.subList(0, kept);
            byte[] answer = write(json -> {
                Json.writeObjects(json, "neighbours", strongest, (fields, neighbour) -> {
                    fields.writeStringField("name", neighbour.name());
                    fields.writeStringField("address", neighbour.address());
                    fields.writeNumberField("signal_dbm", neighbour.signalDbm());
                    fields.writeNumberField(
                            "age_s", Duration.between(neighbour.heard(), now).toMillis() / 1000.0);
                });
                if (strongest.size() < neighbours.size()) {
                    json.writeNumberField("omitted", neighbours.size() - strongest.size());
                }
            });
            if (answer.length <= MOST_BYTES) {
                return answer;
            }
        }
    }

    byte[] invalid(String error) {
        return write(json -> {
            json.writeStringField("refused", nameOf(Admission.INVALID));
            json.writeStringField("error", error.substring(0, Math.min(error.length(), MOST_ERROR_CHARS)));
        });
    }

    /** One that is too long loses its addresses; and then members, those that failed last. */
    byte[] result(Result result) {
        if (result.admission() == Admission.INVALID) {
            return invalid("a station cannot send to itself, and no option may be negative");
        } else if (result.admission() != Admission.ACCEPTED) {
            return write(json -> json.writeStringField("refused", nameOf(result.admission())));
        }
        List<Result.Member> members = result.members();
        byte[] answer = write(json -> writeMembers(json, members, true));
        if (answer.length > MOST_BYTES) {
            answer = write(json -> writeMembers(json, members, false));
        }
        for (int kept = members.size(); answer.length > MOST_BYTES && kept > 0; ) {
            kept = (int) ((long) kept * MOST_BYTES / answer.length);
            answer = shortened(members, kept);
        }
        return answer;
    }

    private byte[] shortened(List<Result.Member> members, int kept) {
        List<Result.Member> worstFirst = members.stream()
                .sorted(Comparator.comparing(Result.Member::claim).reversed())
                .toList();
        Map<Claim, Long> omitted = worstFirst.stream()
                .skip(kept)
                .collect(Collectors.groupingBy(Result.Member::claim, TreeMap::new, Collectors.counting()));
        return write(json -> {
            writeMembers(json, worstFirst.subList(0, kept), false);
            json.writeObjectFieldStart("omitted");
            for (Map.Entry<Claim, Long> count : omitted.entrySet()) {
                json.writeNumberField(nameOf(count.getKey()), count.getValue());
            }
            json.writeEndObject();
        });
    }

    private static void writeMembers(JsonGenerator json, List<Result.Member> members, boolean inFull)
            throws IOException {
        json.writeArrayFieldStart("members");
        for (Result.Member member : members) {
            json.writeStartObject();
            json.writeStringField("name", member.name());
            if (inFull) {
                json.writeStringField("address", member.address());
            }
            json.writeStringField("claim", nameOf(member.claim()));
            if (member.reason() != Reason.NONE) {
                json.writeStringField("reason", nameOf(member.reason()));
            } else if (inFull) {
                json.writeNullField("reason");
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private byte[] write(Fields fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            if (id != null && id.isTextual()) {
                json.writeStringField("id", id.asText());
            } else if (id != null) {
                json.writeFieldName("id");
                json.writeRawValue(id.asText());
            }
            fields.write(json);
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
