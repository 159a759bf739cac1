package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmUpTest {
    private static final long MILLISECOND = 1_000_000;

    private long wallNanos;

    /** It runs at half speed until it is warm, and at five times real time from then on. */
    @ParameterizedTest
    @CsvSource({"0, 200", "1000, 1200", "9000, 4000"})
    void itEndsOnceTheRunIsWellAheadOfTheWallClockOrItsTimeIsUp(long warmMillis, long endMillis) {
        WarmUp warmUp = new WarmUp(4000 * MILLISECOND, () -> wallNanos, () -> false);
        for (long virtualNanos = 0; !warmUp.isStopped(); warmUp.onReached(virtualNanos)) {
            virtualNanos += wallNanos < warmMillis * MILLISECOND ? MILLISECOND / 2 : 5 * MILLISECOND;
            wallNanos += MILLISECOND;
        }
        assertThat(wallNanos).isEqualTo(endMillis * MILLISECOND);
    }
}
