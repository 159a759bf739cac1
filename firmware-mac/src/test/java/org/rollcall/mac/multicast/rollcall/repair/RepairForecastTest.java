package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A frame takes 100 ns here. */
class RepairForecastTest {
    private final RepairForecast forecast = new RepairForecast();

    /** A step is one repair at first, and a call that costs two frames is worth one step. */
    @ParameterizedTest
    @CsvSource({"8, 0, 200, 1", "8, 0, 800, 4", "2, 0, 800, 2", "8, 3, 200, 4", "8, 100, 200, 64"})
    void itRisesByTheLackButNoFurtherThanACallIsWorth(int lack, int commonLack, int callNanos, int repairs) {
        forecast.learn(16, forecast.repairsFor(16), lack, commonLack, 100, callNanos);
        assertThat(forecast.repairsFor(16)).isEqualTo(repairs);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "4, 3", "24, 20"})
    void aWindowThatNeededNoMoreLowersItByASixthOrOneRepair(int before, int after) {
        forecast.learn(16, forecast.repairsFor(16), before, 0, 1, 100_000);
        forecast.learn(16, forecast.repairsFor(16), 0, 0, 100, 200);
        assertThat(forecast.repairsFor(16)).isEqualTo(after);
    }

    @Test
    void windowsWithinAFactorOfTwoShareAForecast() {
        forecast.learn(16, forecast.repairsFor(16), 8, 0, 1, 100_000);
        assertThat(IntStream.of(15, 16, 30, 32).map(forecast::repairsFor)).containsExactly(0, 8, 15, 0);
    }

    @Test
    void whereRepairsHaveBeenNeededItSendsAShareMoreAndMoreStillIfCallsAreDear() {
        assertThat(forecast.repairsToMend(8, 16, 100, 1000)).isEqualTo(8);
        forecast.learn(16, forecast.repairsFor(16), 8, 0, 1, 100_000);
        assertThat(IntStream.of(100, 300, 10_000).map(callNanos -> forecast.repairsToMend(8, 16, 100, callNanos)))
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(10);
    }
}
