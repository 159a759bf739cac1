package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.sim.result.Measures;

/** What a scenario gets when it says nothing of phases and sensitivity. */
class DefaultsTest {
    private static final String SWARM = """
            duration: 1 s
            phy: {standard: 802.11p, rate: 6 Mb/s, control-rate: 6 Mb/s}
            stations: [{name: d, count: 40, place: disk, radius: 100 m}]
            traffic: [{from: d*, to: broadcast, size: 300, per-second: 10, lifetime: 100 ms}]
            """;

    /** Two stations at one point, so that the power sent is the power received. */
    private static final String PAIR = """
            duration: 1 s
            channel: {model: friis}
            stations: [{name: a}, {name: b}]
            traffic: [{from: a, to: broadcast, size: 100, per-second: 10, phase: 0}]
            """;

    private final ScenarioFolder folder;

    DefaultsTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @Test
    void constantSendersHavePhasesOfTheirOwn() {
        Measures drawn = folder.run(SWARM).total();
        assertThat(drawn.messages().offered()).isEqualTo(400);
        assertThat(drawn.deliveryRatio()).isGreaterThan(0.9);
        assertThat(folder.run(SWARM, "traffic.0.phase=1ms").total().deliveryRatio())
                .isZero();
    }

    @Test
    void aGivenPhaseCountsFromTheStart() {
        assertThat(folder.deliveries(PAIR, "traffic.0.start=300ms", "traffic.0.phase=450ms"))
                .isEqualTo(3);
    }

    /** In free space at 1 GHz, 1 km takes 92.45 dB. */
    @ParameterizedTest
    @CsvSource({
        "802.11a, 6, -88",
        "802.11a, 12, -85",
        "802.11g, 54, -71",
        "802.11p, 3, -91",
        "802.11b, 1, -91",
        "802.11b, 11, -82"
    })
    void aRateReachesAsFarAsItsSensitivity(String standard, String rate, double dbm) {
        for (double marginDb : new double[] {0.5, -0.5}) {
            Measures.Deliveries deliveries = folder.run(
                            PAIR,
                            "phy={standard: " + standard + ", rate: " + rate + "}",
                            "stations.1.at=[1000, 0]",
                            "radio={frequency: 1 GHz, power: " + (dbm + 92.45 + marginDb) + "}")
                    .total()
                    .deliveries();
            assertThat(deliveries.expected()).isEqualTo(marginDb > 0 ? 10 : 0);
            assertThat(deliveries.made()).isEqualTo(deliveries.expected());
        }
    }

    @ParameterizedTest
    @CsvSource({"6, -61, 10", "54, -61, 10", "6, -59, 0"})
    void aGivenThresholdHoldsAtEveryRate(int rate, int thresholdDbm, int deliveries) {
        assertThat(folder.deliveries(
                        PAIR, "phy.rate=" + rate, "radio={power: -60, receive-threshold: " + thresholdDbm + "}"))
                .isEqualTo(deliveries);
    }
}
