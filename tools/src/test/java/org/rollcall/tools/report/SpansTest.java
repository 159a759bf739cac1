package org.rollcall.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpansTest {
    @ParameterizedTest
    @CsvSource({"0, 20", "10, 20", "15, 20", "20, 19", "25, 19", "30, 19", "400, 0"})
    void onlySpansThatHaveEndedAreForgottenAndACopyKeepsThem(long nanos, int left) {
        Spans spans = new Spans();
        for (long start = 10; start < 400; start += 20) {
            spans.add(start, start + 10);
        }
        Spans copy = new Spans();
        copy.copyFrom(spans);
        spans.forgetBefore(nanos);
        assertThat(copy.list()).hasSize(20);
        assertThat(spans.list()).isEqualTo(copy.list().subList(20 - left, 20));
    }
}
