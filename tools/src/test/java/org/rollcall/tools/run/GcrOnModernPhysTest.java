package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;

class GcrOnModernPhysTest {
    private static final String OLD_MEMBER = "stations.2={name: seat-old, at: [3, 3], phy: {standard: %s}}";

    private static final String AUTO = "phy: {standard: 802.11ax, mcs: auto, width: 80, streams: 2}\n";

    @TempDir
    Path folder;

    /** With no access point, 300 messages go to 11 members. */
    private static Cli run(String protocol, Object more, String... changes) {
        Stream<String> common = Stream.of(
                "duration=1",
                "phy={standard: 802.11ax, mcs: 7}",
                "mac.queue=256",
                "stations.1.count=11",
                "traffic.0.count=300");
        List<String> sets = Stream.concat(common, Stream.of(changes))
                .map(change -> "--set=" + change)
                .toList();
        return Cli.run("run", Cli.example("lecture-hall"), "--protocol=" + protocol, sets, more);
    }

    /** An access point and four members, one of them far away, for a second after they have associated. */
    private JsonNode runCell(String protocol, String rest, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("cell.yaml"), """
                duration: 1.5 s
                warm-up: 0.5 s
                stations:
                  - {name: ap, role: ap}
                  - {name: tv, count: 3, place: circle, radius: 6 m}
                  - {name: far, at: [22, 0]}
                groups: {g: [tv*, far]}
                """ + rest);
        return Cli.run("run", file, "--protocol=" + protocol, "--json", List.of(options))
                .firstRun();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=1",
                "channel.control-loss=0.1",
                "traffic.0.category=voice",
                "phy.width=160",
                "phy.mcs=auto",
                "mac.aggregate=off",
                "phy={standard: 802.11ax, rate: 54}",
                "protocols={gcr-ba: {rts: on}, gcr-ur: {rts: on}}"
            })
    void theCheckerFindsNoFault(String change) {
        for (String protocol : List.of("gcr-ur", "gcr-ba")) {
            Path capture = folder.resolve(protocol + ".pcap");
            JsonNode run =
                    run(protocol, List.of("--json", "--pcap", capture), change).firstRun();
            assertThat(run.get("overall_delivery_ratio").asDouble()).isGreaterThan(0.999);
            Cli check = Cli.run(
                    "check",
                    capture,
                    "--protocol=" + protocol,
                    "--complete",
                    change.contains("loss") ? List.of() : "--all-hear");
            assertThat(check.status()).as(check.out()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"static", "learnt"})
    void oneOlderMemberSetsTheFormatForAll(String membership) {
        JsonNode run = run(
                        "gcr-ba",
                        "--json",
                        "mac={membership: %s, beacon-interval: 50 ms}".formatted(membership),
                        OLD_MEMBER.formatted("802.11n"),
                        "traffic.0.start=0.2")
                .firstRun();
        assertThat(run.at("/outcomes/confirmed").asInt()).isEqualTo(12 * 300);
        assertThat(run.get("rates")).singleElement().satisfies(rate -> {
            assertThat(rate.get("format").asText()).isEqualTo("ht");
            assertThat(rate.get("mbps").asDouble()).isEqualTo(65);
        });
    }

    /** The members' records then hold the numbers that the sender uses again. */
    @ParameterizedTest
    @ValueSource(strings = {"gcr-ur", "gcr-ba"})
    void repairsGoOnAfterTheSenderRestarts(String protocol) throws IOException {
        JsonNode run = runCell(protocol, """
                phy: {standard: 802.11ac, mcs: 7}
                channel: {data-loss: 10 %}
                traffic: [{from: ap, to: g, size: 1000, per-second: 300}]
                events: [{at: 0.6 s, start: ap}]
                """);
        assertThat(run.get("delivery_ratio").asDouble()).isGreaterThan(0.99);
    }

    @Test
    void theConcealedFramesOfAnAccessPointCountAmongTheLosses() throws IOException {
        JsonNode run = runCell("gcr-ba", """
                phy: {standard: 802.11ac, mcs: 7}
                channel: {data-loss: 10 %}
                traffic: [{from: ap, to: g, size: 1000, per-second: 500, start: 0.5 s}]
                """);
        // Each of 4 members misses a tenth of the 500 first copies and about 200 repeats.
        assertThat(run.at("/losses/noise").asInt()).isBetween(200, 360);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stations.2.phy={standard: 802.11a}", "mac.aggregate=off"})
    void withoutAggregatesItStillSendsBursts(String change) throws IOException {
        String traffic = "traffic: [{from: ap, to: g, size: 1400}]\n";
        for (String protocol : List.of("gcr-ur", "gcr-ba")) {
            JsonNode old = runCell(protocol, traffic + "phy: {standard: 802.11a, rate: 54}");
            JsonNode modern = runCell(protocol, traffic + "phy: {standard: 802.11ax, mcs: 7}", "--set=" + change);
            assertThat(modern.get("goodput_mbps").asDouble())
                    .isGreaterThan(0.97 * old.get("goodput_mbps").asDouble());
        }
    }

    /** The lowest rate cannot carry this load, so messages expire before they are asked about. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void rateControlFindsItsRateThoughMessagesExpire(int seed) throws IOException {
        JsonNode run = runCell("gcr-ba", AUTO + """
                channel: {model: log-distance, exponent: 3, fading: rician, coherence: 30 ms}
                traffic: [{from: ap, to: g, size: 1400, per-second: 1500, category: video, lifetime: 100 ms}]
                """, "--set=stations.2.at=[25, 0]", "--set=seed=" + seed);
        assertThat(run.get("overall_delivery_ratio").asDouble()).isGreaterThan(0.97);
    }

    @Test
    void rateControlSoonGetsOverAnOutage() throws IOException {
        JsonNode run = runCell("gcr-ba", AUTO + """
                channel: {model: log-distance, exponent: 3}
                traffic: [{from: ap, to: g, size: 1400, per-second: 2000, category: video}]
                events:
                  - {at: 0.6 s, set: {channel.data-loss: 100 %}}
                  - {at: 0.63 s, set: {channel.data-loss: 0}}
                """);
        assertThat(run.get("overall_delivery_ratio").asDouble()).isGreaterThan(0.97);
    }

    @Test
    void withNoFeedbackUnsolicitedRetriesGoAtTheRateOfPlain() throws IOException {
        String rest = AUTO + "traffic: [{from: ap, to: g, size: 1400, per-second: 50}]";
        assertThat(runCell("gcr-ur", rest).get("rates").findValues("mbps"))
                .hasSize(1)
                .isEqualTo(runCell("plain", rest).get("rates").findValues("mbps"));
    }

    @Test
    void theTableSaysWhichRatesWereChosen() {
        assertThat(run("gcr-ba", List.of(), OLD_MEMBER.formatted("802.11a")).out())
                .contains("gcr-ba sent its data frames at 54 Mb/s (100 %)");
        assertThat(run("gcr-ba", List.of()).out()).doesNotContain("sent its data frames");
    }
}
