package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.Catalog;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.scenario.ScenarioReader;

class StudyRunTest {
    @TempDir
    Path folder;

    @CiOnly
    @Test
    void theReadmeShowsWhatItsFirstCommandPrints() throws IOException {
        Cli run = Cli.run("run", Cli.example("lecture-hall"));
        assertThat(run.out()).contains("\nplain ", "\nbmmm ");
        assertThat(Files.readString(Cli.ROOT.resolve("README.md"))).contains(run.out());
    }

    @Test
    void everyExampleRunsWithoutAWarning() throws IOException {
        assertThat(Cli.examples())
                .filteredOn(example -> !example.endsWith("live.yaml"))
                .hasSizeGreaterThan(4)
                .allSatisfy(example -> {
                    Cli run = Cli.run("run", example, "--set", "duration=0.1", "--set=warm-up=0", "--json");
                    assertThat(run.firstRun().get("transmissions").asInt()).isPositive();
                    new ScenarioReader(Catalog.registered(), warning -> fail(warning)).read(example, List.of());
                    // As written it drew none. Here it is cut short, before its events.
                    assertThat(run.err().lines())
                            .allMatch(line -> line.contains("no event from that time on")
                                    || line.contains("start: the run is over by then")
                                    || line.contains("nothing moves before the run ends"));
                });
    }

    @Test
    void theSameSeedGivesTheSameBytesAndAnotherSeedOtherAir() {
        Cli first = Cli.run("run", Cli.example("restarts"), "--json");
        assertThat(Cli.run("run", Cli.example("restarts"), "--json", "--seed", 1)
                        .out())
                .isEqualTo(first.out());
        assertThat(Cli.run("run", Cli.example("restarts"), "--json", "--seed", 2)
                        .firstRun()
                        .get("air_digest"))
                .isNotEqualTo(first.firstRun().get("air_digest"));
    }

    /** DIFS and 196 us of data to the delivery; SIFS and 44 us of ACK more to the outcome. */
    @Test
    void oneMessageGivesExactFigures() {
        JsonNode run = Cli.simulate("one-way", "channel.links.1.loss=0");
        assertThat(run.get("messages")).isEqualTo(Cli.parse("""
                        {"offered": 1, "refused": 0, "finished": 1, "pending": 0, "complete": 1, "unheard": 0,
                         "reached": [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]}"""));
        assertThat(run.get("latency_us")).isEqualTo(Cli.parse("{\"mean\": 230.0, \"p50\": 230.0, \"p99\": 230.0}"));
        assertThat(run.at("/completion_us/mean").asDouble()).isEqualTo(290);
        assertThat(run.get("goodput_mbps").asDouble()).isEqualTo(0.0008);
        assertThat(run.at("/stations/1/address").asText()).isEqualTo("02:00:00:00:00:02");
        assertThat(run.at("/stations/1/made").asInt()).isOne();
        assertThat(run.at("/stations/0/counters/transmitted_frame").asInt()).isOne();
        assertThat(run.at("/flows/0/outcomes")).isEqualTo(run.get("outcomes"));
    }

    @Test
    void aMessageForNobodyInRangeIsUnheardAndRatiosAreNull() {
        JsonNode run = Cli.simulate("one-way", "channel={}", "stations.1.at=[251, 0]");
        assertThat(List.of(
                        run.at("/messages/unheard").asInt(),
                        run.at("/losses/too_weak").asInt()))
                .containsExactly(1, 7);
        assertThat(List.of(run.get("delivery_ratio"), run.at("/latency_us/p50")))
                .allMatch(JsonNode::isNull);
    }

    @Test
    void theEndOfARunLosesNoFrame() {
        JsonNode run = Cli.simulate("lecture-hall", "channel.data-loss=0", "duration=0.1");
        assertThat(run.get("losses")).allMatch(count -> count.asInt() == 0);
        assertThat(run.get("delivery_ratio").asDouble()).isOne();
    }

    @Test
    void theWarmUpLeavesOutItsMessagesAndItsTime() {
        JsonNode run = Cli.simulate("one-way", "traffic.0={from: a, to: broadcast, per-second: 100}", "warm-up=250ms");
        assertThat(run.at("/messages/offered").asInt()).isEqualTo(75);
        assertThat(run.get("goodput_mbps").asDouble()).isEqualTo(0.8);
    }

    @Test
    void aSaturatedFlowLeavesRoomForAnother() {
        JsonNode run = Cli.simulate("lecture-hall", "duration=1", "traffic.1={from: ap, to: seat1, per-second: 50}");
        assertThat(run.at("/messages/refused").asInt()).isZero();
        assertThat(run.at("/flows/1/messages/finished").asInt()).isBetween(48, 50);
    }

    @Test
    void drawnNeighboursAreTheOnlyMembers() {
        JsonNode run = Cli.simulate("lecture-hall", "duration=1", "protocol=bmmm", "traffic.0.to={neighbours: 3}");
        assertThat(run.at("/outcomes/confirmed").asInt())
                .isEqualTo(3 * run.at("/messages/finished").asInt());
        assertThat(run.get("stations"))
                .filteredOn(station -> station.get("expected").asInt() > 100)
                .hasSize(10);
    }

    @Test
    void aVariantHasItsOwnNameAndParameters() {
        JsonNode runs = Cli.parse(Cli.run("run", Cli.example("batches"), "--json", "--set", "duration=0.5")
                        .out())
                .get("runs");
        assertThat(runs.at("/1/protocol").asText()).isEqualTo("bmmm-5");
        assertThat(runs.at("/0/contentions_per_message").asDouble()).isLessThan(3);
        assertThat(runs.at("/1/contentions_per_message").asDouble()).isGreaterThan(6);
    }

    @Test
    void theMessageLogSetsClaimsBesideTrueDeliveries() throws IOException {
        Path log = folder.resolve("messages.jsonl");
        Cli.run("run", Cli.example("one-way"), "--messages", log, "--set", "mac.retry-limit=1");
        assertThat(Files.readAllLines(log)).map(Cli::parse).containsExactly(Cli.parse("""
                {"protocol": "plain", "flow": "a -> b", "from": "a", "number": 1, "to": "b", "state": "finished",
                 "offered_s": 0, "finished_s": 0.00029, "audience": ["b"],
                 "members": [{"name": "b", "address": "02:00:00:00:00:02", "claim": "failed", "reason": "retries"}],
                 "deliveries": [{"name": "b", "at_s": 0.00023}]}"""));
    }

    @Test
    void aBadOutputPathIsRefusedBeforeAnythingIsReplaced() throws IOException {
        Path capture = Files.writeString(folder.resolve("air.pcap"), "precious");
        Path scenario = Files.copy(Cli.example("one-way"), folder.resolve("s.yaml"));
        for (Path messages : List.of(folder.resolve("absent/m.jsonl"), folder, scenario, capture)) {
            Cli run = Cli.run("run", scenario, "--pcap", capture, "--messages", messages);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).startsWith("rollcall: " + messages + ": ").hasLineCount(1);
        }
        assertThat(capture).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("air.pcap", "s.yaml");
    }

    @Test
    void aFullDiskIsAnErrorThatNamesTheFile() {
        assumeTrue(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
        Cli run = Cli.run("run", Cli.example("one-way"), "--pcap", "/dev/full");
        assertThat(List.of(run.status(), run.out())).containsExactly(1, "");
        assertThat(run.err()).startsWith("rollcall: /dev/full: cannot write it");
    }

    @Test
    void protocolsAreListedForPeopleAndForScripts() {
        assertThat(Cli.run("protocols").out()).contains("plain", "protocols.bmmm.batch");
        JsonNode protocols = Cli.parse(Cli.run("protocols", "--json").out()).get("protocols");
        JsonNode plain = protocols.get(0);
        JsonNode bmmm = protocols.get(1);
        assertThat(bmmm.fieldNames()).toIterable().contains("id", "source", "needs", "parameters", "claim");
        assertThat(bmmm.get("needs_timing").asBoolean()).isTrue();
        assertThat(plain.get("needs_timing").asBoolean(true)).isFalse();
        assertThat(bmmm.get("radios")).hasToString("[\"timed\"]");
        assertThat(plain.get("radios")).hasToString("[\"timed\",\"packet\"]");
        assertThat(bmmm.get("claim").asText()).isEqualTo("confirmed");
    }

    @ParameterizedTest
    @CsvSource({
        "'', Usage: rollcall",
        "rnu, did you mean 'run'?",
        "--rnu, Commands:",
        "run, SCENARIO",
        "protocols --plugin absent.jar, absent.jar: cannot read"
    })
    void badUsageExitsWithTwo(String arguments, String message) {
        Cli run = Cli.run(Stream.of(arguments.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void theTimelineNamesWhoMissedAFrameAndWatchingChangesNoResult() {
        Cli run = Cli.run("run", Cli.example("hidden"), "--set=duration=0.1", "--timeline", "--timeline-from=20ms");
        assertThat(run.out())
                .startsWith(Cli.run("run", Cli.example("hidden"), "--set=duration=0.1")
                        .out())
                .contains("30 frames from 0.02 s")
                .containsPattern("west +data again +middle +middle \\(collision\\)");
        assertThat(Cli.run("run", Cli.example("hidden"), "--timeline", "--timeline-from=20")
                        .err())
                .contains("the run is over by then");
    }
}
