package org.rollcall.tools.encode;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Suggestions;
import org.rollcall.tools.scenario.TextStream;

/** Streams JSON objects, one to a line, indented or in a list, in any Unicode encoding and as loosely as people type. */
public final class JsonObjects {
    private static final int MAX_DEPTH = 8;

    /** For one object. The largest frame takes half a million in hex. */
    private static final int MAX_CHARACTERS = 4_000_000;

    /** What a value costs against that limit, besides its text. */
    private static final int CHARACTERS_A_VALUE = 20;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_CHARACTERS)
                    .build())
            .build();

    private final JsonParser parser;

    private long characters;

    private JsonObjects(JsonParser parser) {
        this.parser = parser;
    }

    /** Gives each object to the reader. A fault, the reader's too, becomes an error with the file's name and the line. */
    public static void read(InputStream in, String name, Consumer<FieldValues> reader) throws IOException {
        int line = 1;
        boolean inObject = false;
        try (JsonParser parser = FACTORY.createParser(new TextStream(in))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                if (token == JsonToken.START_OBJECT) {
                    inObject = true;
                    reader.accept(new FieldValues(new JsonObjects(parser).object(), ""));
                    inObject = false;
                } else if (!token.isStructStart() && !token.isStructEnd()) {
                    throw new FieldException("expected an object in braces, such as {\"type\": \"ack\"}");
                }
            }
        } catch (StreamConstraintsException e) {
            throw new BadInput(
                    name + ":" + line + ": the object is larger than the limit of 4 MB, nested more than " + MAX_DEPTH
                            + " deep, or has an endless name or number; check its quotes and braces",
                    e);
        } catch (JsonProcessingException e) {
            int found = e.getLocation() == null ? line : e.getLocation().getLineNr();
            throw new BadInput(
                    name + ":" + found + ": not valid JSON: "
                            + e.getOriginalMessage()
                                    .replaceAll("(?s)(: was expecting| \\(start marker|, from `|: enable `|\\n).*", "")
                            + "; check the quotes, commas and braces"
                            + (found > line && inObject ? " here and from line " + line : "")
                            + (inObject ? ", and write decimals with a point" : ", and put # before a title"),
                    e);
        } catch (FieldException e) {
            throw new BadInput(
                    name + ":" + line + ": " + e.getMessage()
                            + (e.known().isEmpty() ? "" : "; " + Suggestions.mend(e.stray(), e.known())),
                    e);
        }
    }

    private Map<String, @Nullable Object> object() throws IOException {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            characters += parser.currentName().length();
            String name = parser.currentName().strip().toLowerCase(Locale.ROOT).replace('-', '_');
            if (fields.containsKey(name)) {
                throw new FieldException(name + ": given twice; keep one");
            }
            fields.put(name, value(parser.nextToken()));
        }
        return fields;
    }

    private @Nullable Object value(JsonToken token) throws IOException {
        characters += CHARACTERS_A_VALUE + parser.getTextLength();
        if (characters > MAX_CHARACTERS) {
            throw new FieldException("the object is larger than the limit of 4 MB; give long content as hex in `body`");
        }
        return switch (token) {
            case START_OBJECT -> object();
            case START_ARRAY -> list();
            // Every string is a word, a number or hex.
            case VALUE_STRING -> parser.getText().strip().toLowerCase(Locale.ROOT);
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            default -> null;
        };
    }

    private List<@Nullable Object> list() throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(value(token));
        }
        return items;
    }
}
