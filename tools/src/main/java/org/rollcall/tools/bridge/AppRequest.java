package org.rollcall.tools.bridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.scenario.Suggestions;

/** One datagram from a program: a flat JSON object. Every fault is an {@link IllegalArgumentException} for that program. */
final class AppRequest {
    private static final JsonFactory JSON = new JsonFactory();
    private static final List<String> KEYS = List.of(
            "id", "to", "data", "base64", "expect", "only", "reliable", "lifetime", "quorum", "join", "leave", "at");

    /** So that every answer has room for it. */
    private static final int MOST_ID_CHARS = 1000;

    /** A value, or one item of a list. */
    record Scalar(JsonToken kind, String text) {}

    private final Map<String, List<Scalar>> values = new HashMap<>();

    /** It keeps what it had read before a fault, so that the answer can still have the id. */
    void read(byte[] bytes, int length) {
        String fault = null;
        try (JsonParser json = JSON.createParser(bytes, 0, length)) {
            require(json.nextToken() == JsonToken.START_OBJECT, "send one JSON object in each datagram");
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                List<Scalar> items = readItems(json);
                if (!KEYS.contains(key)) {
                    fault = "unknown key " + Suggestions.quote(key) + "; " + Suggestions.mend(key, KEYS);
                } else if (key.equals("id")
                        && items.stream().anyMatch(id -> id.text().length() > MOST_ID_CHARS)) {
                    fault = "give an `id` of at most " + MOST_ID_CHARS + " characters";
                } else if (!items.equals(List.of(new Scalar(JsonToken.VALUE_NULL, "null")))
                        && values.put(key, items) != null) {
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
    Scalar id() {
        return values.getOrDefault("id", List.of()).stream().findFirst().orElse(null);
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String text(String key) {
        return one(key, JsonToken.VALUE_STRING::equals, "a string");
    }

    double number(String key) {
        return Double.parseDouble(one(key, JsonToken::isNumeric, "a number"));
    }

    boolean flag(String key, boolean otherwise) {
        return has(key) ? Boolean.parseBoolean(one(key, JsonToken::isBoolean, "true or false")) : otherwise;
    }

    List<String> texts(String key) {
        return values.getOrDefault(key, List.of()).stream().map(Scalar::text).toList();
    }

    static void require(boolean holds, String mend) {
        if (!holds) {
            throw new IllegalArgumentException(mend);
        }
    }

    private String one(String key, Predicate<JsonToken> fits, String expected) {
        List<Scalar> items = values.getOrDefault(key, List.of());
        require(items.size() == 1 && fits.test(items.get(0).kind()), "give `" + key + "` as " + expected);
        return items.get(0).text();
    }

    private static List<Scalar> readItems(JsonParser json) throws IOException {
        if (json.nextToken() != JsonToken.START_ARRAY) {
            return List.of(scalar(json));
        }
        List<Scalar> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(scalar(json));
        }
        return items;
    }

    private static Scalar scalar(JsonParser json) throws IOException {
        require(
                json.currentToken().isScalarValue(),
                "values are strings, numbers and lists of them; send `data` that is JSON as a string");
        return new Scalar(json.currentToken(), json.getText());
    }
}
