package org.rollcall.tools.bridge;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.scenario.Suggestions;

/** One datagram from a program: a flat JSON object. Every fault is an {@link IllegalArgumentException} for that program. */
final class AppRequest {
    private static final List<String> KEYS = List.of(
            "id",
            "to",
            "data",
            "base64",
            "expect",
            "only",
            "reliable",
            "lifetime",
            "quorum",
            "category",
            "join",
            "leave",
            "at",
            "neighbours");

    /** So that every answer has room for it. */
    private static final int MOST_ID_CHARS = 1000;

    private final Map<String, List<JsonNode>> values = new HashMap<>();

    /** It takes long to load, so a port makes it before the first request comes. Numbers keep all their digits. */
    static ObjectReader newReader() {
        return JsonMapper.builder()
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build()
                .readerFor(JsonNode.class);
    }

    /** It keeps what it had read before a fault, so that the answer can still have the id. */
    void read(ObjectReader reader, byte[] bytes, int length) {
        String fault = null;
        try (JsonParser json = reader.createParser(bytes, 0, length)) {
            require(json.nextToken() == JsonToken.START_OBJECT, "send one JSON object in each datagram");
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                json.nextToken();
                JsonNode value = reader.readTree(json);
                List<JsonNode> items = value.isArray() ? value.valueStream().toList() : List.of(value);
                require(
                        items.stream().allMatch(JsonNode::isValueNode),
                        "values are strings, numbers and lists of them; send `data` that is JSON as a string");
                if (!KEYS.contains(key)) {
                    fault = "unknown key " + Suggestions.quote(key) + "; " + Suggestions.mend(key, KEYS);
                } else if (key.equals("id")
                        && items.stream().anyMatch(id -> id.asText().length() > MOST_ID_CHARS)) {
                    fault = "give an `id` of at most " + MOST_ID_CHARS + " characters";
                } else if (!value.isNull() && values.put(key, items) != null) {
                    fault = "`" + key + "` is given twice; keep one";
                }
            }
            require(json.nextToken() == null, "send one JSON object in each datagram");
        } catch (IOException e) {
            fault = "not valid JSON: "
                    + (e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage());
        }
        require(fault == null, String.valueOf(fault));
    }

    @Nullable
    JsonNode id() {
        return values.getOrDefault("id", List.of()).stream().findFirst().orElse(null);
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String text(String key) {
        return one(key, JsonNode::isTextual, "a string").textValue();
    }

    double number(String key) {
        return one(key, JsonNode::isNumber, "a number").doubleValue();
    }

    boolean flag(String key, boolean otherwise) {
        return has(key) ? one(key, JsonNode::isBoolean, "true or false").booleanValue() : otherwise;
    }

    List<String> texts(String key) {
        return values.getOrDefault(key, List.of()).stream()
                .map(JsonNode::asText)
                .toList();
    }

    static void require(boolean holds, String mend) {
        if (!holds) {
            throw new IllegalArgumentException(mend);
        }
    }

    private JsonNode one(String key, Predicate<JsonNode> fits, String expected) {
        List<JsonNode> items = values.getOrDefault(key, List.of());
        require(items.size() == 1 && fits.test(items.get(0)), "give `" + key + "` as " + expected);
        return items.get(0);
    }
}
