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

    private JsonObjects() {}

    /** Gives each object to the reader. A fault, the reader's too, becomes an error with the file's name and the line. */
    public static void read(InputStream in, String name, Consumer<FieldValues> reader) throws IOException {
        int line = 1;
        boolean inObject = false;
        try (JsonParser parser = FACTORY.createParser(new TextStream(in))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                if (token == JsonToken.START_OBJECT) {
                    inObject = true;
                    reader.accept(new FieldValues(new OneObject(parser).fields(), ""));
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

    /** Reads one object into maps and lists, within the limit of its size. */
    private static final class OneObject {
        private final JsonParser parser;

        private long characters;

        OneObject(JsonParser parser) {
            this.parser = parser;
        }

        /** The parser stands at the opening brace. */
        Map<String, @Nullable Object> fields() throws IOException {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            while (next() == JsonToken.FIELD_NAME) {
                String name = tidy(parser.currentName()).replace('-', '_');
                Object value = valueAt(next());
                if (fields.containsKey(name)) {
                    throw new FieldException(name + ": given twice; keep one");
                }
                fields.put(name, value);
            }
            return fields;
        }

        private List<@Nullable Object> items() throws IOException {
            List<@Nullable Object> items = new ArrayList<>();
            for (JsonToken token = next(); token != JsonToken.END_ARRAY; token = next()) {
                items.add(valueAt(token));
            }
            return items;
        }

        private @Nullable Object valueAt(JsonToken token) throws IOException {
            return switch (token) {
                case START_OBJECT -> fields();
                case START_ARRAY -> items();
                case VALUE_STRING -> tidy(parser.getText());
                case VALUE_NUMBER_INT -> parser.getNumberValue();
                case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
                case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                default -> null;
            };
        }

        private JsonToken next() throws IOException {
            JsonToken token = parser.nextToken();
            characters +=
                    parser.getTextLength() + (token.isScalarValue() || token.isStructStart() ? CHARACTERS_A_VALUE : 0);
            if (characters > MAX_CHARACTERS) {
                throw new FieldException(
                        "the object is larger than the limit of 4 MB; give long content as hex in `body`");
            }
            return token;
        }

        /** Every string is a word, a number or hex. */
        private static String tidy(String text) {
            return text.strip().toLowerCase(Locale.ROOT);
        }
    }
}
