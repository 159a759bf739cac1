package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.analyze.BitmapPolling;
import org.rollcall.tools.cli.Cli;

/** The figures of {@code rollcall} with a queue of 256, on both kinds of radio. */
@CiOnly
class BothRadiosFiguresTest {

    /** The goodput of a run in which every member is confirmed for every message. */
    private static double confirmedGoodput(String... changes) {
        JsonNode run = Cli.simulate(
                "lecture-hall",
                Stream.concat(Stream.of("protocol=rollcall", "mac.queue=256"), Stream.of(changes))
                        .toArray(String[]::new));
        assertThat(run.at("/outcomes/confirmed").asLong())
                .isEqualTo(run.at("/deliveries/expected").asLong());
        return run.get("goodput_mbps").asDouble();
    }

    private static String packet(int latencyMillis) {
        return "radio={kind: packet, latency: " + latencyMillis + " ms, jitter: 3 ms}";
    }

    @ParameterizedTest
    @CsvSource({"10, 10, 0, 17.2", "30, 10, 0, 16.8", "100, 10, 0, 16", "1000, 2, 1, 10"})
    void aTimedRadioComesCloseToTheChannelsLimit(int members, int seconds, int warmUp, double least) {
        assumeTrue(members < 100 || Cli.LONG, "a long test");
        assertThat(confirmedGoodput("stations.1.count=" + members, "duration=" + seconds, "warm-up=" + warmUp))
                .isBetween(least, 18.95);
    }

    @Test
    void tenMembersLoseUnderAFifthToALongLatency() {
        double near = confirmedGoodput(packet(1));
        assertThat(near).isGreaterThan(12);
        assertThat(confirmedGoodput(packet(20))).isGreaterThan(0.8 * near);
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "20, 6"})
    void aHundredMembersAnswerOverAPacketRadio(int latencyMillis, double least) {
        assumeTrue(Cli.LONG, "a long test");
        assertThat(confirmedGoodput(packet(latencyMillis), "stations.1.count=100"))
                .isGreaterThan(least);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 1000})
    void smallFramesReachFiftyMembersHalfAgainAsFastAsFreePolls(int messageBytes) {
        Phy phy = Phy.of(Standard.DOT11B);
        double rival = new BitmapPolling(phy, phy.lowestRate(), 250, 50, 0.1, 0).limitMbps();
        assertThat(confirmedGoodput(
                        "radio={kind: packet, latency: 1 ms, jitter: 3 ms, largest-frame: 250}",
                        "phy={standard: 802.11b}",
                        "stations.1.count=50",
                        "traffic.0.size=" + messageBytes,
                        "duration=40"))
                .isGreaterThan(1.5 * rival);
    }

    @ParameterizedTest
    @CsvSource({"timed, 1", "timed, 5", "timed, 10", "packet, 1", "packet, 3"})
    void smallMembersAreConfirmedBesideLargeOnes(String radio, int small) {
        assertThat(confirmedGoodput(
                        radio.equals("timed") ? "radio={kind: timed}" : packet(1),
                        "duration=4",
                        "protocols={small: {base: rollcall, window: 12, decoders: 1}}",
                        "stations.2={name: seat-small, count: " + small + ", protocol: small}"))
                .isGreaterThan(10);
    }
}
