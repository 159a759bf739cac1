package org.rollcall.tools.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The findings of Shankar's dissertation (2006), from the examples. */
class ShankarFiguresTest {
    /** A round fails if any member gets a damaged RTS of 22 bytes, or one that lacks the message damaged data of 540. */
    @CiOnly
    @ParameterizedTest
    @CsvSource({"5, 1e-6, 0.9778 0.0221 0.0001", "25, 1e-5, 0.3250 0.5787 0.0859 0.0094"})
    void tbpRepeatsAsOftenAsItsBitErrorsDemand(int members, String bitErrorRate, String series) {
        int messages = Cli.LONG ? 50_000 : 8_000;
        JsonNode run = Cli.simulate(
                "bit-errors",
                "stations.1.count=" + members,
                "channel.bit-error-rate=" + bitErrorRate,
                "traffic.0.count=" + messages);
        assertThat(run.at("/messages/finished").asInt()).isEqualTo(messages);
        String[] shares = series.split(" ", -1);
        for (int repeats = 0; repeats < shares.length; repeats++) {
            assertThat(run.at("/repeats/" + repeats).asDouble() / messages)
                    .isCloseTo(Double.parseDouble(shares[repeats]), within(Cli.LONG ? 0.01 : 0.02));
        }
    }

    /** Frames are lost by chance in one case, and to noise at 9 dB in the other. */
    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"channel={model: two-ray, data-loss: 10 %}", "channel={model: two-ray, bit-errors: bpsk}"})
    void onlyANearLeaderWithCapturePresumesFalsely(String channel) {
        String noise = "radio.noise=" + (channel.contains("bpsk") ? -70.6 : -100);
        assertThat(falsePresumed(channel, noise, "protocol=lbp")).isGreaterThan(400);
        assertThat(falsePresumed(channel, noise, "protocol=lbp", "radio.capture=off"))
                .isZero();
        assertThat(falsePresumed(channel, noise, "protocol=nop")).isZero();
        assertThat(falsePresumed(channel, noise, "protocol=tbp")).isZero();
    }

    @CiOnly
    @Test
    void amongHiddenSendersTbpDeliversAndLbpIsUnfair() {
        JsonNode tbp = Cli.simulate("five-sources", "protocol=tbp");
        JsonNode improved = Cli.simulate("five-sources", "protocol=lbp-i");
        JsonNode lbp = Cli.simulate("five-sources", "protocol=lbp");
        assertThat(delivery(tbp)).isGreaterThan(0.999);
        assertThat(delivery(improved)).isGreaterThan(0.99);
        assertThat(delivery(lbp)).isLessThan(0.95);
        assertThat(lbp.at("/fairness/deviation").asDouble())
                .isGreaterThan(0.03)
                .isGreaterThan(10 * improved.at("/fairness/deviation").asDouble());
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"two-ray", "disk"})
    void lbpIHalvesTheThroughputOfTwoSeparateGroups(String model) {
        double improved = Cli.simulate("two-groups", "protocol=lbp-i", "channel.model=" + model)
                .get("goodput_mbps")
                .asDouble();
        double tbp = Cli.simulate("two-groups", "protocol=tbp", "channel.model=" + model)
                .get("goodput_mbps")
                .asDouble();
        assertThat(improved / tbp).isBetween(0.45, 0.55);
    }

    @CiOnly
    @Test
    void aHigherQuorumDeliversMoreAndSendsFewer() {
        List<JsonNode> runs = Stream.of("k1", "k12", "k14", "mmfp")
                .map(label -> Cli.simulate("quorum", "protocol=" + label))
                .toList();
        assertThat(runs).map(ShankarFiguresTest::delivery).isSorted().doesNotHaveDuplicates();
        assertThat(runs)
                .map(run -> -run.at("/messages/finished").asInt())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void fairnessIsTheDeviationOfTheMembersRatios() {
        JsonNode run = Cli.simulate(
                "lecture-hall",
                "protocol=plain",
                "duration=60",
                "stations.1.count=2",
                "channel={model: links, links: [{from: ap, to: seat1}, {from: ap, to: seat2, loss: 0.4}]}");
        assertThat(run.at("/fairness/deviation").asDouble()).isCloseTo(0.2, within(0.005));
        assertThat(run.at("/fairness/min").asDouble()).isCloseTo(0.6, within(0.01));
        assertThat(run.at("/fairness/max").asDouble()).isOne();
    }

    private static long falsePresumed(String... changes) {
        return Cli.simulate("capture", changes).at("/deliveries/false_presumed").asLong();
    }

    private static double delivery(JsonNode run) {
        return run.get("delivery_ratio").asDouble();
    }
}
