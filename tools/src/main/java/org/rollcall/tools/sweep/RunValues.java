package org.rollcall.tools.sweep;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.rollcall.tools.files.Digests;

/** A run's single values by their dotted keys, spelt as in its file. Null is empty, and a boolean is 1 or 0. */
@JsonDeserialize(using = RunValues.Deserializer.class)
final class RunValues {
    /** The parts of {@code overall.asked} that were not made. */
    static final List<String> SHORTFALLS = List.of("out_of_range", "refused", "expired", "lost", "queued");

    static final String SHORTFALL_PREFIX = "shortfall.";

    private static final Set<String> LABELS = Set.of(
            "protocol", "seed", "air_digest", "interference", "rollcall_version", "build_digest", "inputs_digest");

    private final Map<String, String> texts = new LinkedHashMap<>();
    private final List<String> flows = new ArrayList<>();

    private RunValues() {}

    /** It streams, since a tree would respell the numbers and hold every station. */
    static final class Deserializer extends JsonDeserializer<RunValues> {
        @Override
        public RunValues deserialize(JsonParser json, DeserializationContext context) throws IOException {
            return read(json);
        }
    }

    /** Reads the object at whose start the parser stands. Of the lists it keeps only the flows, and puts those last. */
    private static RunValues read(JsonParser json) throws IOException {
        RunValues run = new RunValues();
        Map<String, String> ofFlows = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.START_ARRAY || !key.equals("flows")) {
                flatten(json, key, run.texts);
                continue;
            }
            while (json.nextToken() == JsonToken.START_OBJECT) {
                Map<String, String> flow = new LinkedHashMap<>();
                flattenFields(json, "", flow);
                addShortfallShares(flow);
                String name = String.valueOf(flow.remove("name"));
                run.flows.add(name);
                flow.forEach((inner, text) -> ofFlows.put(prefixOf(name) + inner, text));
            }
        }
        addShortfallShares(run.texts);
        run.texts.putAll(ofFlows);
        return run;
    }

    static String prefixOf(String flow) {
        return "flows." + flow + ".";
    }

    static boolean isMeasure(String key) {
        return !LABELS.contains(key);
    }

    RunValues madeFrom(Provenance provenance) {
        texts.put("rollcall_version", provenance.version());
        texts.put("build_digest", Digests.shortened(provenance.build()));
        texts.put("inputs_digest", Digests.shortened(provenance.inputsDigest()));
        return this;
    }

    /** In the order of the run's JSON. */
    void forEach(BiConsumer<String, String> keyAndText) {
        texts.forEach(keyAndText);
    }

    List<String> flows() {
        return flows;
    }

    /** NaN if it is none. */
    static double numberOf(String text) {
        try {
            return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static void addShortfallShares(Map<String, String> texts) {
        if (texts.containsKey("overall.asked")) {
            double asked = numberOf(texts.get("overall.asked"));
            for (String cause : SHORTFALLS) {
                texts.put(
                        SHORTFALL_PREFIX + cause,
                        Numbers.exact(numberOf(texts.getOrDefault("overall." + cause, "")) / asked));
            }
        }
    }

    private static void flattenFields(JsonParser json, String prefix, Map<String, String> into) throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            flatten(json, prefix + key, into);
        }
    }

    private static void flatten(JsonParser json, String key, Map<String, String> into) throws IOException {
        switch (json.currentToken()) {
            case START_OBJECT -> flattenFields(json, key + ".", into);
            case START_ARRAY -> json.skipChildren();
            case VALUE_NULL -> into.put(key, "");
            case VALUE_TRUE -> into.put(key, "1");
            case VALUE_FALSE -> into.put(key, "0");
            default -> into.put(key, json.getText());
        }
    }
}
