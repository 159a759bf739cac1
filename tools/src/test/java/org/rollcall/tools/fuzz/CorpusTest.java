package org.rollcall.tools.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.conformance.corpus.LawfulFrames;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

class CorpusTest extends WithProcesses {
    /** What tshark calls a field, and where it is in a line of {@code frames.jsonl}. */
    private static final List<List<String>> SHARED_FIELDS = List.of(
            List.of("wlan.ra", "/ra"),
            List.of("wlan.seq", "/sequence"),
            List.of("radiotap.mactime", "/radio/tsft"),
            List.of("radiotap.dbm_antsignal", "/radio/signal"),
            List.of("wlan.fixed.beacon", "/beacon_interval"));

    /** Wireshark's severity of an error. */
    private static final String ERROR = "8388608";

    @Test
    void aCorpusSaysWhatEachFrameParsesAsAndNeverReplacesAFolder() throws IOException {
        Path corpus = folder.resolve("corpus");
        assertThat(Cli.run("fuzz", "--count=300", "--protocol=plain", "--corpus", corpus)
                        .out())
                .startsWith("300 frames");
        assertThat(corpus.resolve("frames.jsonl"))
                .hasContent(Cli.run("decode", corpus.resolve("frames.pcap"), "--json")
                        .out());
        List<JsonNode> frames = lines(corpus.resolve("frames.jsonl"));
        List<JsonNode> labels = lines(corpus.resolve("labels.jsonl"));
        assertThat(labels)
                .map(label -> label.get("flaw").asText())
                .containsOnly("null", "fcs", "content", "header", "radiotap");
        List<String> lawful = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            String flaw = labels.get(i).get("flaw").asText();
            JsonNode frame = frames.get(i);
            assertThat(labels.get(i).get("lawful").asBoolean()).isEqualTo(flaw.equals("null"));
            assertThat(frame.has("error")).as("%s", frame).isEqualTo(flaw.equals("header") || flaw.equals("radiotap"));
            if (flaw.equals("null") || flaw.equals("fcs")) {
                assertThat(frame.get("fcs").asText().equals("bad")).isEqualTo(flaw.equals("fcs"));
                byte[] raw = Files.readAllBytes(corpus.resolve("raw/%05d.bin".formatted(i + 1)));
                assertThat(HexFormat.ofDelimiter(":").formatHex(raw, 4, 10))
                        .isEqualTo(frame.get("ra").asText());
            }
            if (flaw.equals("null")) {
                lawful.add(frame.get("ra").asText());
            }
        }
        assertThat(Cli.run("decode", corpus.resolve("lawful.pcap"), "--json")
                        .out()
                        .lines())
                .map(line -> Cli.parse(line).get("ra").asText())
                .isEqualTo(lawful);
        assertThat(Cli.run("fuzz", "--count=1", "--corpus", corpus).status()).isEqualTo(2);
    }

    /** It reads the lawful frames among the others, which might upset what it remembers of a station. */
    @CiOnly
    @Test
    void tsharkCallsNoLawfulFrameMalformedAndReadsEachAsWeDo() throws Exception {
        Cli.assumeInstalled("tshark");
        for (int seed = 1; seed <= (Cli.LONG ? 20 : 1); seed++) {
            Path corpus = folder.resolve("corpus" + seed);
            Corpus.write(corpus, seed, Corpus.MAX_FRAMES);
            List<JsonNode> frames = lines(corpus.resolve("frames.jsonl"));
            List<JsonNode> labels = lines(corpus.resolve("labels.jsonl"));
            List<List<String>> read = tshark(corpus.resolve("frames.pcap"));
            int malformed = 0;
            for (int i = 0; i < labels.size(); i++) {
                List<String> columns = read.get(i);
                JsonNode frame = frames.get(i);
                String where = "seed " + seed + ", " + labels.get(i);
                malformed += columns.get(0).isEmpty() ? 0 : 1;
                if (labels.get(i).get("lawful").asBoolean()) {
                    assertThat(columns.get(0)).as(where).isEmpty();
                    assertThat(columns.get(1)).as(where).doesNotContain(ERROR);
                    assertThat(columns.subList(2, columns.size()))
                            .as(where)
                            .map(values -> values.split(",", -1)[0])
                            .isEqualTo(SHARED_FIELDS.stream()
                                    .map(field -> frame.at(field.get(1)).asText())
                                    .toList());
                }
            }
            assertThat(malformed).as("among the flawed frames").isGreaterThan(1000);
            assertThat(labels)
                    .filteredOn(label -> label.get("lawful").asBoolean())
                    .hasSizeGreaterThan(4500)
                    .map(label -> label.get("layout").asText())
                    .hasSameElementsAs(LawfulFrames.layouts());
        }
    }

    private List<List<String>> tshark(Path capture) throws Exception {
        return shell(
                        List.of("tshark", "-n", "-o", "wlan.check_checksum:TRUE", "-T", "fields", "-r", capture),
                        List.of("-e", "_ws.malformed", "-e", "_ws.expert.severity"),
                        SHARED_FIELDS.stream()
                                .map(field -> List.of("-e", field.get(0)))
                                .toList())
                .lines()
                .filter(line -> line.contains("\t"))
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    private static List<JsonNode> lines(Path file) throws IOException {
        return Files.readAllLines(file).stream().map(Cli::parse).toList();
    }
}
