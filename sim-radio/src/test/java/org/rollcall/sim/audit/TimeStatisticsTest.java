package org.rollcall.sim.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeStatisticsTest {
    @ParameterizedTest
    @CsvSource({"1, false", "700, true", "9000, false", "9000, true"})
    void itsPercentilesAreThoseOfAHistogramThatGetsEveryTime(int times, boolean packed) {
        Random random = new Random(times);
        Histogram plain = new Histogram(3);
        TimeStatistics flow = new TimeStatistics(packed);
        long most = 0;
        long frameNanos = 0;
        for (int i = 0; i < times; i++) {
            frameNanos = i % 5 == 0 ? random.nextInt(1 << (10 + random.nextInt(20))) : frameNanos;
            long nanos = frameNanos + random.nextInt(800);
            plain.recordValue(nanos);
            flow.record(nanos);
            most = Math.max(most, nanos);
        }
        TimeStatistics total = new TimeStatistics(false);
        total.add(flow);

        assertThat(flow.summary())
                .isEqualTo(total.summary())
                .extracting("p50", "p99")
                .containsExactly(
                        (double) Math.min(most, plain.getValueAtPercentile(50)) / 1000,
                        (double) Math.min(most, plain.getValueAtPercentile(99)) / 1000);
    }
}
