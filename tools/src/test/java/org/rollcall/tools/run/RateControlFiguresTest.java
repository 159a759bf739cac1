package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** Saturated unicast under {@code auto}, against the best of all fixed rates on the same channel. */
@CiOnly
class RateControlFiguresTest {
    enum Radio {
        LEGACY("802.11a", "rate", "off", "6 9 12 18 24 36 48 54"),
        LONE_FRAMES("802.11n", "mcs", "off", "0 1 2 3 4 5 6 7"),
        AGGREGATES("802.11ax", "mcs", "6500631", "0 1 2 3 4 5 6 7 8 9 10 11");

        private final String standard;
        private final String key;
        private final String aggregate;
        private final String rates;

        Radio(String standard, String key, String aggregate, String rates) {
            this.standard = standard;
            this.key = key;
            this.aggregate = aggregate;
            this.rates = rates;
        }

        double shareOfBestFixed(String... changes) {
            double best = Stream.of(rates.split(" "))
                    .mapToDouble(rate -> goodput(rate, changes))
                    .max()
                    .orElseThrow();
            assertThat(best).isGreaterThan(1);
            return goodput("auto", changes) / best;
        }

        private double goodput(String rate, String... changes) {
            Stream<String> common = Stream.of(
                    "protocol=plain",
                    "phy={standard: %s, %s: %s, control-rate: 6}".formatted(standard, key, rate),
                    "mac.aggregate=" + aggregate,
                    "channel={model: log-distance}",
                    "traffic=[{from: seat*, to: ap, size: 1500, pattern: saturated}]");
            return Cli.simulate(
                            "lecture-hall",
                            Stream.concat(common, Stream.of(changes)).toArray(String[]::new))
                    .get("goodput_mbps")
                    .asDouble();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | 1  | 25 | 1 | channel.shadowing=0
            false | 1  | 10 | 1 | channel.shadowing=0
            false | 1  | 45 | 1 | channel.shadowing=0
            true  | 1  | 15 | 4 | channel.fading=rayleigh
            false | 1  | 35 | 4 | channel.fading=rayleigh
            false | 1  | 15 | 4 | channel.fading=rayleigh; channel.coherence=10 ms
            false | 1  | 25 | 4 | channel.fading=rayleigh; channel.coherence=100 ms
            true  | 10 | 20 | 6 | channel.shadowing=0
            false | 10 | 10 | 6 | channel.shadowing=0
            false | 5  | 15 | 6 | channel.fading=rician
            """)
    void onAStillChannelItReachesNineTenths(boolean isQuick, int senders, int metres, int seconds, String channel) {
        assumeTrue(isQuick || Cli.LONG, "a long test");
        String[] changes = Stream.concat(
                        Stream.of("stations.1.count=" + senders, "stations.1.radius=" + metres, "duration=" + seconds),
                        Stream.of(channel.split("; ")))
                .toArray(String[]::new);
        assertThat(Radio.values())
                .allSatisfy(radio -> assertThat(radio.shareOfBestFixed(changes)).isGreaterThanOrEqualTo(0.9));
    }

    @ParameterizedTest
    @EnumSource
    void whenAStationWalksOffAndBackItBeatsEveryFixedRate(Radio radio) {
        double share = radio.shareOfBestFixed(
                "duration=4",
                "stations.1={name: seat, at: [5, 0], move: {waypoints: [[2 s, 60, 0], [4 s, 5, 0]]}}",
                "mac.beacon-interval=50 ms");
        assertThat(share).isGreaterThan(1.3);
    }
}
