package org.rollcall.tools.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;

/** What the warm-up and the end of a run must not do to its figures. */
class EdgesOfARunTest {
    @ParameterizedTest
    @CsvSource({"0 s, 100 ms", "50 ms, 150 ms", "200 ms, 300 ms"})
    void aQueueAsLongAsTheMeasuredTimeDoesNotBiasGoodput(String warmUp, String duration) {
        assertThat(Simulated.sample("pair", "warm-up=" + warmUp, "duration=" + duration)
                        .total()
                        .goodputMbps())
                .isCloseTo(5.342, withinPercentage(1.6));
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({"gcr-ba, 2, 5 %", "rollcall, 10, 10 %"})
    void messagesThatEndAWindowAtATimeDoNotBiasGoodput(String protocol, int members, String loss) {
        String[] hall = {"protocol=" + protocol, "stations.1.count=" + members, "channel.data-loss=" + loss};
        double steady = meanGoodput(1, hall, "duration=8");
        assertThat(meanGoodput(8, hall, "duration=0.5")).isCloseTo(steady, withinPercentage(1));
        assertThat(meanGoodput(8, hall, "duration=0.55", "warm-up=50 ms")).isCloseTo(steady, withinPercentage(1));
    }

    @Test
    void aFlowThatIsKeptUpWithHasTheGoodputThatItOffers() {
        String[] hall = {"protocol=rollcall", "traffic.0.pattern=constant", "traffic.0.per-second=1900"};
        assertThat(meanGoodput(3, hall, "duration=0.3")).isCloseTo(15.2, withinPercentage(0.01));
        assertThat(meanGoodput(3, hall, "duration=0.4", "warm-up=0.1")).isCloseTo(15.2, withinPercentage(0.01));
    }

    @Test
    void aRunTooShortForItsLatencyIsCalledSo() {
        Simulated brief = Simulated.example("lecture-hall", "protocol=bmmm", "stations.1.count=30", "duration=2");
        assertThat(brief.total().tooShort()).isTrue();
        assertThat(brief.table()).contains("bmmm: the run is too short for its latency");
        assertThat(Simulated.sample("pair", "duration=5").total().tooShort()).isFalse();
    }

    @Test
    void soIsOneInWhichNothingFinishesButNotOneInWhichEverythingDoes() {
        assertThat(Simulated.sample("pair", "duration=1 ms").total().tooShort()).isTrue();
        assertThat(Simulated.sample("pair", "duration=0.1", "traffic.0.count=50")
                        .total()
                        .tooShort())
                .isFalse();
    }

    private static double meanGoodput(int seeds, String[] scenario, String... length) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Stream.of(scenario, length, new String[] {"seed=" + seed})
                        .flatMap(Stream::of)
                        .toArray(String[]::new))
                .mapToDouble(changes ->
                        Simulated.example("lecture-hall", changes).total().goodputMbps())
                .average()
                .orElseThrow();
    }
}
