package org.rollcall.tools.encode;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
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

    private static final ObjectMapper MAPPER = JsonMapper.builder(FACTORY)
            .enable(
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                    DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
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
                    reader.accept(readObject(new OneObject(parser)));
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

    private static FieldValues readObject(JsonParser parser) throws IOException {
        JsonNode tree;
        try {
            tree = MAPPER.readTree(parser);
        } catch (MismatchedInputException e) {
            throw new FieldException(parser.currentName() + ": given twice; keep one");
        }
        return new FieldValues(MAPPER.convertValue(tree, Map.class), "");
    }

    /** Bounds the size of one object, and tidies its text. Every string is a word, a number or hex. */
    private static final class OneObject extends JsonParserDelegate {
        private long characters;

        OneObject(JsonParser parser) {
            super(parser);
        }

        @Override
        public JsonToken nextToken() throws IOException {
            JsonToken token = super.nextToken();
            characters += getTextLength() + (token.isScalarValue() || token.isStructStart() ? CHARACTERS_A_VALUE : 0);
            if (characters > MAX_CHARACTERS) {
                throw new FieldException(
                        "the object is larger than the limit of 4 MB; give long content as hex in `body`");
            }
            return token;
        }

        @Override
        public String currentName() throws IOException {
            return super.currentName().strip().toLowerCase(Locale.ROOT).replace('-', '_');
        }

        @Override
        public String getText() throws IOException {
            return super.getText().strip().toLowerCase(Locale.ROOT);
        }
    }
}
