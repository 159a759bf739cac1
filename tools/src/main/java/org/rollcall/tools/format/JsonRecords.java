package org.rollcall.tools.format;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Records as JSON, with keys in snake case. It is apart from {@link Json} because it takes long to load. */
public final class JsonRecords {
    public static final ObjectMapper MAPPER = JsonMapper.builder(Json.FACTORY.copy())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private JsonRecords() {}

    /** An indented object, and a newline. */
    public static void write(Writer out, Record document) {
        try {
            MAPPER.writer(Json.indenting()).writeValue(out, document);
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytesOf(Record document) {
        StringWriter text = new StringWriter();
        write(text, document);
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
