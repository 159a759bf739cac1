package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The examples against values that were worked out apart from any MAC, and against other simulators. */
class DcfFiguresTest {
    @CiOnly
    @Test
    void oneSenderGetsWhatItsTimingAllows() {
        assertThat(goodput(Cli.simulate("cell", "traffic.0.from=sta1")))
                .isCloseTo(12_000 / (34 + 67.5 + 248 + 16 + 28), withinPercentage(0.5));
    }

    @Test
    void plainLosesOneInTenAndCompletesFew() {
        JsonNode run = Cli.simulate("lecture-hall", "protocol=plain", "duration=" + (Cli.LONG ? 600 : 60));
        assertThat(run.get("delivery_ratio").asDouble()).isCloseTo(0.9, withinPercentage(0.5));
        assertThat(goodput(run))
                .isCloseTo(Math.pow(0.9, 10) * 8000 / (34 + 67.5 + 364), withinPercentage(Cli.LONG ? 0.5 : 1.5));
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({"1, 11.1", "10, 2.85", "30, 1.15", "100, 0.386"})
    void bmmmDeliversEverythingAtItsPrice(int members, double goodput) {
        JsonNode run = Cli.simulate("lecture-hall", "protocol=bmmm", "stations.1.count=" + members);
        // The mean of the largest of n geometric counts.
        double rounds = IntStream.range(0, 7)
                .mapToDouble(k -> 1 - Math.pow(1 - Math.pow(0.1, k), members))
                .sum();
        assertThat(run.get("data_frames_per_message").asDouble()).isCloseTo(rounds, withinPercentage(3));
        assertThat(goodput(run)).isCloseTo(goodput, withinPercentage(3));
        assertThat(run.get("delivery_ratio").asDouble()).isGreaterThan(0.9999);
    }

    /** Bianchi's model with seven attempts, when a collision is followed by DIFS and when by EIFS. */
    @CiOnly
    @ParameterizedTest
    @CsvSource({
        " 5, off, 30.12, 29.33", "10, off, 28.22, 27.09", "20, off, 25.97, 24.57", "50, off, 22.23, 20.57",
        " 5,   0, 26.85, 26.22", "10,   0, 26.77, 25.75", "20,   0, 26.46, 25.01", "50,   0, 25.65, 23.47"
    })
    void aSaturatedCellLiesBetweenBianchisTwoForms(int stations, String rts, double difs, double eifs) {
        assertThat(goodput(Cli.simulate("cell", "stations.0.count=" + stations, "mac.rts-threshold=" + rts)))
                .isBetween(0.98 * eifs, 1.02 * difs);
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({"off, 1.29, 1.29", "0, 4.68, 4.71"})
    void hiddenStationsFareAsInThePeers(String rts, double ns3, double ns2) {
        assertThat(goodput(Cli.simulate("hidden", "mac.rts-threshold=" + rts, "duration=100")))
                .isCloseTo(ns3, withinPercentage(5))
                .isCloseTo(ns2, withinPercentage(5));
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({"100, 0.706", "1024, 0.644"})
    void theGridFaresAsInNs2(int stations, double ns2) {
        assertThat(Cli.simulate("grid", "stations.0.count=" + stations)
                        .get("delivery_ratio")
                        .asDouble())
                .isCloseTo(ns2, within(0.02));
    }

    private static double goodput(JsonNode run) {
        return run.get("goodput_mbps").asDouble();
    }
}
