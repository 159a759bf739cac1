package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** {@code gcr-ba} is the baseline that {@code rollcall} is judged against, so it must not be weak. */
@CiOnly
class GcrFiguresTest {
    private static JsonNode confirmedRun(String... changes) {
        JsonNode run = Cli.simulate(
                "gcr",
                Stream.concat(Stream.of("duration=3"), Stream.of(changes)).toArray(String[]::new));
        assertThat(run.at("/outcomes/confirmed").asLong())
                .isEqualTo(run.at("/deliveries/expected").asLong());
        return run;
    }

    private static double goodput(String... changes) {
        return confirmedRun(changes).get("goodput_mbps").asDouble();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            standard: 802.11ax, mcs: 7  | 1  | 0.1 | 67.3
            standard: 802.11ax, mcs: 7  | 10 | 0.1 | 29.7
            standard: 802.11ax, mcs: 7  | 10 | 0   | 59.2
            standard: 802.11n, mcs: 3   | 1  | 0.1 | 21.2
            standard: 802.11n, mcs: 3   | 10 | 0.1 | 10.1
            standard: 802.11a, rate: 24 | 10 | 0.1 | 2.98
            """)
    void evenWithoutTriggersItIsAsFastAsNs3(String phy, int members, double loss, double ns3Mbps) {
        assertThat(goodput(
                        "phy={" + phy + ", control-rate: 24}",
                        "stations.1.count=" + members,
                        "channel.data-loss=" + loss,
                        "protocols.gcr-ba.triggers=off"))
                .isGreaterThanOrEqualTo(ns3Mbps);
    }

    /** Repeats alone allow 29.9 Mb/s, since each message then needs 2.74 copies. */
    @Test
    void triggersBringAHundredMembersCloseToWhatRepeatsAllow() {
        assertThat(goodput("stations.0={name: ap, at: [0, 0]}", "stations.1.count=100", "duration=2"))
                .isBetween(26.0, 29.9);
    }

    @Test
    void underRateControlItsBlockAcksFindTheRateOfTheFurthestMember() {
        String channel = "channel={model: log-distance}";
        JsonNode run = confirmedRun(channel, "stations.1.count=4", "phy={standard: 802.11ax, mcs: auto}");
        JsonNode most = run.get("rates").get(0);
        for (JsonNode rate : run.get("rates")) {
            most = rate.get("frames").asLong() > most.get("frames").asLong() ? rate : most;
        }
        assertThat(most.get("mcs").asInt()).isBetween(3, 8);
        assertThat(run.get("goodput_mbps").asDouble())
                .isGreaterThan(0.8 * most.get("mbps").asDouble());
    }
}
