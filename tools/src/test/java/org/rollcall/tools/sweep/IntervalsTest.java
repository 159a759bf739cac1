package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalsTest {
    private static Estimate mend(String key, Map<String, Integer> totals, double... values) {
        RunningMean sample = new RunningMean();
        Arrays.stream(values).forEach(sample::add);
        return Intervals.mendOf(key).apply(sample.estimate(), counted -> totals.getOrDefault(counted, 0));
    }

    /** The examples of Newcombe (1998), Statistics in Medicine 17, 857. */
    @ParameterizedTest
    @CsvSource({"81, 263, 0.2535, 0.3682", "15, 148, 0.0598, 0.1644", "0, 20, 0, 0.2005", "1, 29, 0.0018, 0.1963"})
    void seedsThatAgreeGetWilsonsInterval(int made, int expected, double low, double high) {
        double share = (double) made / expected;
        Estimate estimate = mend(
                "flows.a.b.delivery_ratio",
                Map.of("flows.a.b.deliveries.expected", expected, "flows.a.b.messages.finished", expected),
                share,
                share);
        assertThat(estimate.low()).isCloseTo(low, within(5e-5));
        assertThat(estimate.high()).isCloseTo(high, within(5e-5));
    }

    @Test
    void withNoLossAtAllTheTrialsAreMessagesSinceMembersMayFailTogether() {
        Estimate estimate =
                mend("overall_delivery_ratio", Map.of("overall.asked", 600, "messages.finished", 20), 1, 1, 1);
        assertThat(estimate.low()).isCloseTo(1 - 0.2005, within(5e-5));
        assertThat(estimate.high()).isOne();
    }

    @Test
    void anIntervalKeepsInsideWhatIsPossible() {
        assertThat(mend("airtime.idle", Map.of(), 0.1, 0.9)).isEqualTo(new Estimate(2, 0.5, 0, 1));
        assertThat(mend("failures.retries", Map.of(), 0, 0, 3).low()).isZero();
    }

    @Test
    void nothingIsRoundedUpToPerfect() {
        assertThat(new Estimate(5, 0.999965, 0.9999, 0.9999991)).hasToString("0.999965 [0.9999, 0.9999991]");
        assertThat(new Estimate(1, 0.999965, Double.NaN, Double.NaN)).hasToString("0.999965");
        assertThat(Numbers.exact(1 - 2e-11)).isEqualTo("0.99999999998");
        assertThat(Numbers.percent(0.9996)).isEqualTo("99.96 %");
    }
}
