package org.rollcall.tools.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The findings of Sun, Song, Shigeyasu and Choi, from the examples. */
class PapersFiguresTest {
    @CiOnly
    @Test
    void bmwTakesAContentionForEachMemberUnlessPipelinedAndThenBeatsBmmm() {
        JsonNode pipelined = Cli.simulate("stream", "protocol=bmw");
        assertThat(Cli.simulate("stream", "protocol=per-message")
                        .at("/contentions_per_message")
                        .asDouble())
                .isEqualTo(10);
        assertThat(pipelined.at("/contentions_per_message").asDouble()).isCloseTo(1, within(0.01));
        assertThat(goodput(pipelined)).isGreaterThan(3 * goodput(Cli.simulate("stream", "protocol=bmmm")));
    }

    @CiOnly
    @Test
    void sunsTheoremHoldsForCollisionsAndNotForNoise() {
        JsonNode collisions = Cli.simulate("cover", "protocol=lamm");
        assertThat(collisions.at("/flows/0/data_frames_per_message").asDouble()).isGreaterThan(1.01);
        assertThat(collisions.at("/outcomes/presumed").asInt()).isGreaterThan(100_000);
        assertThat(falsePresumed(collisions)).isZero();
        assertThat(falsePresumed(Cli.simulate("cover", "protocol=lamm", "channel.data-loss=5%")))
                .isGreaterThan(2000);
    }

    @Test
    void bsmaGetsThroughOnlyByCapture() {
        assertThat(Cli.simulate("all-answer", "protocol=bsma")
                        .at("/delivery_ratio")
                        .asDouble())
                .isGreaterThan(0.95);
        assertThat(Cli.simulate("all-answer", "protocol=bsma", "radio.capture=off")
                        .at("/data_frames_per_message")
                        .asDouble())
                .isZero();
    }

    /** Five members all pick different slots of 32 with the chance 31 30 29 28 / 32^4. */
    @CiOnly
    @Test
    void backRepeatsWhenTwoPickOneSlotAndBeamNever() {
        assertThat(Cli.simulate("pulses", "protocol=back")
                        .at("/data_frames_per_message")
                        .asDouble())
                .isCloseTo(Math.pow(32, 4) / (31 * 30 * 29 * 28), within(0.03));
        assertThat(Cli.simulate("pulses", "protocol=beam")
                        .at("/data_frames_per_message")
                        .asDouble())
                .isOne();
    }

    @CiOnly
    @Test
    void riskRtsBeatsPlainAndByMoreWhenHiddenStationsAreLopsided() {
        assertThat(gain(3, 3)).isGreaterThan(0.05);
        assertThat(gain(5, 1)).isGreaterThan(gain(3, 3) + 0.01);
    }

    @CiOnly
    @Test
    void chainsBeatARakForEachMember() {
        assertThat(goodput(Cli.simulate("chain", "protocol=chain")))
                .isGreaterThan(1.4 * goodput(Cli.simulate("chain", "protocol=singly")));
    }

    @Test
    void everySenderUnderOneCoordinatorIsConfirmed() {
        JsonNode run =
                Cli.simulate("cell", "protocol=chain", "traffic.0.to=broadcast", "mac.coordinator=sta1", "duration=2");
        assertThat(run.at("/outcomes/failed").asInt()).isZero();
        assertThat(run.at("/stations"))
                .allMatch(station -> station.get("finished").asInt() > 100);
    }

    private static double gain(int east, int west) {
        return delivery("risk-rts", east, west) - delivery("plain", east, west);
    }

    private static double delivery(String protocol, int east, int west) {
        return Cli.simulate("risk", "protocol=" + protocol, "stations.3.count=" + east, "stations.4.count=" + west)
                .at("/flows/0/delivery_ratio")
                .asDouble();
    }

    private static double goodput(JsonNode run) {
        return run.at("/goodput_mbps").asDouble();
    }

    private static int falsePresumed(JsonNode run) {
        return run.at("/deliveries/false_presumed").asInt();
    }
}
