package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.Catalog;
import org.rollcall.host.setting.DeclaredSetting;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.setting.StationSetting;
import org.rollcall.tools.cli.Cli;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Holds {@code docs/scenario.schema.json} to the reader, whose refusals list the keys and words that it knows. */
class SchemaTest {
    private static final Catalog CATALOG = Catalog.registered();
    private static final String NONSENSE = "qqqqqqqq";
    private static final String CHOICES = "; use one of: ";
    private static final String SCENARIO = """
            duration: 1 s
            channel: {model: two-ray}
            stations: [{name: a}, {name: b}]
            groups: {g: {members: [a]}}
            traffic: [{from: a, to: b}]
            events: [{at: 0, stop: a}]
            """;

    /** By the beginning of a key, what the reader needs before it looks there. */
    private static final Map<String, String> CONTEXTS = Map.of(
            "channel.links",
            "channel={model: links, links: [{from: a, to: b}]}",
            "stations.0.move.corner",
            "stations.0.move={model: random-waypoint, area: [9, 9], speed: 1}",
            "channel.bursts",
            "channel.bursts={good: 1, bad: 1}",
            "events.0",
            "live=true",
            "events.0.",
            "events=[{at: 0, late: true}]",
            "stations.0.move.waypoints",
            "stations.0.move={waypoints: [{at: 1, to: [0, 0]}]}");

    @TempDir
    Path folder;

    private JsonNode schema = Cli.parse("{}");

    @BeforeEach
    void readSchema() throws IOException {
        schema = Cli.parse(Files.readString(Cli.ROOT.resolve("docs/scenario.schema.json")));
        Files.writeString(folder.resolve("s.yaml"), SCENARIO);
    }

    @Test
    void everyExampleAndEveryPapersScenarioIsValid() throws IOException {
        List<Path> files = new ArrayList<>(Cli.examples());
        try (Stream<Path> papers =
                Files.walk(Cli.ROOT.resolve("tools/src/main/resources/org/rollcall/tools/reproduce"))) {
            papers.filter(file -> file.toString().endsWith(".yaml")).forEach(files::add);
        }
        assertThat(files).hasSizeGreaterThan(Cli.examples().size());
        Schema validator = validator();
        for (Path file : files) {
            assertThat(validator.validate(yaml(Files.readString(file))))
                    .as("%s", file)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 1                                  | seed   | sead
            mac: {queue: 1}                          | queue  | queu
            radio: {tones: {busy: {miss: 1 %}}}      | miss   | mis
            phy: {slot: short}                       | short  | shrot
            protocols: {bmmm: {batch: all}}          | batch  | bach
            protocols: {bmmm: {batch: 2}}            | bmmm   | bmm
            protocols: {own: {base: bmmm, batch: 2}} | batch  | window
            $schema: scenario.schema.json            | $schema | schema
            """)
    void bothTakeTheRightSpellingAndRejectTheWrongOne(String line, String right, String wrong) throws IOException {
        Schema validator = validator();
        for (String word : List.of(right, wrong)) {
            String text = SCENARIO + line.replace(right, word);
            Files.writeString(folder.resolve("s.yaml"), text);
            assertThat(List.of(
                            validator.validate(yaml(text)).isEmpty(),
                            refusalOf("seed", "1").isEmpty()))
                    .as(text)
                    .containsOnly(word.equals(right));
        }
    }

    @Test
    void itHasJustTheKeysAndWordsThatTheReaderHas() {
        Map<String, List<JsonNode>> keys = new LinkedHashMap<>();
        collect("", schema, keys);
        assertThat(keys).containsKeys("stations.0.radio.tones.busy.miss", "groups.g.address", "protocols.bmmm.batch");
        keys.forEach((key, forms) -> {
            List<String> children = forms.stream()
                    .flatMap(form -> names(form.path("properties")).stream())
                    .distinct()
                    .toList();
            if (!key.equals("protocols") && !key.equals("groups")) {
                String refusal = key.isEmpty() ? refusalOf(NONSENSE, "1") : refusalOf(key, "{" + NONSENSE + ": 1}");
                assertThat(choicesIn(refusal, "unknown key"))
                        .as("the keys in '%s'", key)
                        .containsExactlyInAnyOrderElementsOf(children);
            }
            List<String> words = key.isEmpty() ? List.of() : choicesIn(refusalOf(key, NONSENSE), "unknown value");
            if (!words.isEmpty()) {
                assertThat(forms.stream().flatMap(form -> texts(form.path("enum")).stream()))
                        .as("the words of %s", key)
                        .containsExactlyInAnyOrderElementsOf(words);
            }
        });
    }

    @Test
    void theMacsCountsHaveTheirDeclaredRangesAndDefaults() {
        assertThat(DeclaredSetting.KEYED)
                .filteredOn(setting -> setting.declaration().kind() == StationSetting.Kind.NUMBER)
                .isNotEmpty()
                .allSatisfy(setting -> {
                    JsonNode own = schema.at("/properties/mac/properties/" + setting.key());
                    assertThat(List.of(
                                    own.path("minimum").asLong(-1),
                                    own.path("maximum").asLong(-1)))
                            .as(setting.key())
                            .containsExactly(
                                    setting.declaration().min(),
                                    setting.declaration().max());
                    // A default that lies outside the range stands for one that is worked out.
                    boolean isWorkedOut =
                            setting.defaultValue() < setting.declaration().min();
                    assertThat(own.path("description").asText())
                            .containsPattern("Default: " + (isWorkedOut ? "" : setting.defaultValue() + "[.;]"));
                });
    }

    @Test
    void everyKeyIsDescribed() {
        Map<String, List<JsonNode>> keys = new LinkedHashMap<>();
        collect("", schema, keys);
        keys.remove("groups.g");
        keys.forEach((key, forms) ->
                assertThat(forms).as(key).anyMatch(form -> key.endsWith(".0") || form.has("description")));
    }

    @Test
    void itHasJustTheProtocolsAndParametersOfTheCatalogue() {
        JsonNode protocols = schema.at("/properties/protocols/properties");
        assertThat(names(protocols)).containsExactlyInAnyOrderElementsOf(CATALOG.ids());
        assertThat(texts(schema.at("/definitions/protocol/anyOf/0/enum")))
                .containsExactlyInAnyOrderElementsOf(CATALOG.ids());
        assertThat(schema.at("/definitions/variant/allOf")
                        .valueStream()
                        .map(rule -> rule.at("/if/properties/base/const").asText() + " "
                                + rule.at("/then/$ref").asText()))
                .containsExactlyInAnyOrderElementsOf(CATALOG.ids().stream()
                        .map(id -> id + " #/properties/protocols/properties/" + id)
                        .toList());
        for (ProtocolDescriptor protocol : CATALOG.all()) {
            for (Parameter parameter : protocol.parameters()) {
                JsonNode own = protocols.path(protocol.id()).path("properties").path(parameter.name());
                String key = "protocols." + protocol.id() + "." + parameter.name();
                if (parameter.words().isEmpty()) {
                    assertThat(Stream.of("minimum", "default", "maximum")
                                    .map(field -> own.path(field).asInt(-1)))
                            .as(key)
                            .containsExactly(parameter.min(), parameter.defaultValue(), parameter.max());
                } else {
                    assertThat(own.path("default").asText())
                            .as(key)
                            .isEqualTo(parameter.words().get(parameter.defaultValue()));
                }
            }
        }
    }

    /** Gathers, by dotted key, every form that a value may take. A list's entry is its first. */
    private void collect(String key, JsonNode form, Map<String, List<JsonNode>> keys) {
        keys.computeIfAbsent(key, absent -> new ArrayList<>()).add(form);
        if (form.has("$ref")) {
            collect(key, schema.at(form.get("$ref").asText().substring(1)), keys);
        }
        form.path("allOf").forEach(part -> collect(key, part, keys));
        form.path("anyOf").forEach(part -> {
            // One entry may stand for a list of itself, and is gathered below.
            if (!part.equals(form.at("/anyOf/0/items"))) {
                collect(key, part, keys);
            }
        });
        if (form.path("items").has("$ref")) {
            collect(key + ".0", form.get("items"), keys);
        }
        if (key.equals("groups") && form.has("additionalProperties")) {
            collect("groups.g", form.get("additionalProperties"), keys);
        }
        if (form.has("properties") && !key.equals("protocols")) {
            assertThat(form.path("additionalProperties").asText()).as(key).isEqualTo("false");
        }
        form.path("properties")
                .properties()
                .forEach(child -> collect((key.isEmpty() ? "" : key + ".") + child.getKey(), child.getValue(), keys));
    }

    /** Empty if the reader takes this value at this key. */
    private String refusalOf(String key, String value) {
        List<Assignment> changes = new ArrayList<>();
        CONTEXTS.forEach((prefix, context) -> {
            if (key.startsWith(prefix)) {
                changes.add(Assignment.parse(context));
            }
        });
        // Where the schema has a list, the reader takes a mapping for its one entry.
        boolean isList = key.matches("stations|traffic|events|channel\\.links|.*\\.waypoints");
        changes.add(Assignment.parse(key + "=" + (isList ? "[]" : value)));
        try {
            new ScenarioReader(CATALOG, warning -> {}).read(folder.resolve("s.yaml"), changes);
            return "";
        } catch (BadInput e) {
            return String.valueOf(e.getMessage());
        }
    }

    private static List<String> choicesIn(String refusal, String kind) {
        return refusal.contains(kind + " '" + NONSENSE + "'") && refusal.contains(CHOICES)
                ? List.of(refusal.substring(refusal.indexOf(CHOICES) + CHOICES.length())
                        .split(", ", -1))
                : List.of();
    }

    private Schema validator() {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(schema);
    }

    /** As an editor reads it, by YAML 1.2. */
    private static JsonNode yaml(String text) {
        Load load = new Load(LoadSettings.builder().setSchema(new CoreSchema()).build());
        return new ObjectMapper().valueToTree(load.loadFromString(text));
    }

    private static List<String> names(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
