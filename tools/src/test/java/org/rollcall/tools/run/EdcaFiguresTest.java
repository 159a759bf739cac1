package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** Aggregation and EDCA against values that were worked out by hand, and against ns-3. */
class EdcaFiguresTest {
    private static final String ONE_SENDER = "stations.1.count=1";

    /** 28 subframes of 1,536 bytes fit in 5,484 us. Beacons take a further 0.4 %. */
    @Test
    void oneSenderGetsWhatItsAggregatesAllow() {
        assertThat(goodput(Cli.simulate("uplink", ONE_SENDER, "duration=3")))
                .isCloseTo(28 * 12_000 / (43 + 67.5 + 5332 + 16 + 32), withinPercentage(1));
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({
        "mac.aggregate=off, 31.30",
        "mac.aggregate=65535, 61.03",
        "phy.standard=802.11ac phy.mcs=9 phy.width=80, 345.4",
        "phy.standard=802.11ax, 80.55"
    })
    void oneSenderFaresAsInNs3(String settings, double ns3) {
        assertThat(mean(runs(1, "uplink", ONE_SENDER + " " + settings), EdcaFiguresTest::goodput))
                .isCloseTo(ns3, withinPercentage(3));
    }

    /** On 802.11ac the gap is 4.7 %, and the mean of three seeds moves by 0.7 % with any change to the air. */
    @CiOnly
    @ParameterizedTest
    @CsvSource({
        "mac.aggregate=65535, 44.0, 5",
        "phy.standard=802.11ac phy.mcs=9 phy.width=80, 256.7, 6.5",
        "phy.standard=802.11ax, 57.8, 5"
    })
    void tenSendersFareAsInNs3(String settings, double ns3, double percent) {
        assertThat(mean(runs(3, "uplink", settings), EdcaFiguresTest::goodput))
                .isCloseTo(ns3, withinPercentage(percent));
    }

    /** The two lower categories get so few frames through that chance moves them by a fifth. */
    @CiOnly
    @Test
    void fourCategoriesShareTheAirAsInNs3() {
        List<JsonNode> runs = runs(3, "categories", "duration=11");

        assertThat(mean(runs, run -> flow(run, 0))).isCloseTo(0.09, within(0.03));
        assertThat(mean(runs, run -> flow(run, 1))).isCloseTo(0.38, within(0.08));
        assertThat(mean(runs, run -> flow(run, 2))).isCloseTo(17.4, withinPercentage(5));
        assertThat(mean(runs, run -> flow(run, 3))).isCloseTo(21.3, withinPercentage(5));
    }

    @CiOnly
    @Test
    void bestEffortTakesFourTimesAsMuchAsBackground() {
        List<JsonNode> runs = runs(3, "categories", "traffic.2.category=background traffic.3.category=best-effort");

        assertThat(mean(runs, run -> flow(run, 0) + flow(run, 2))).isCloseTo(6.0, withinPercentage(5));
        assertThat(mean(runs, run -> flow(run, 1) + flow(run, 3))).isCloseTo(25.4, withinPercentage(5));
    }

    /** Both flows are one station's, and the background one keeps its queue full. */
    @ParameterizedTest
    @CsvSource({"ap", "broadcast"})
    void voiceDoesNotWaitForABacklog(String to) {
        JsonNode run = Cli.simulate(
                "categories",
                "duration=2",
                "mac.aggregate=65535",
                "traffic=[{from: sta1, to: %s, size: 1500, category: background},".formatted(to)
                        + " {from: sta1, to: %s, size: 200, per-second: 50, category: voice}]".formatted(to));

        assertThat(run.at("/flows/0/latency_us/mean").asDouble()).isGreaterThan(30_000);
        assertThat(run.at("/flows/1/latency_us/mean").asDouble()).isBetween(50.0, 10_000.0);
    }

    private static List<JsonNode> runs(int seeds, String example, String settings) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Cli.simulate(
                        example,
                        Stream.of((settings + " seed=" + seed).split(" ", -1)).toArray(String[]::new)))
                .toList();
    }

    private static double mean(List<JsonNode> runs, ToDoubleFunction<JsonNode> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static double flow(JsonNode run, int index) {
        return goodput(run.get("flows").get(index));
    }

    private static double goodput(JsonNode part) {
        return part.get("goodput_mbps").asDouble();
    }
}
