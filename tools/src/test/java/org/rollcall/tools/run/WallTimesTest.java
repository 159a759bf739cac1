package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WallTimesTest {
    private static final long MILLISECOND = 1_000_000;
    private static final long DIFS = 34_000;
    private static final long START = 1_800_000_000_000L * MILLISECOND;

    private long unixNanos = START;
    private final WallTimes times = new WallTimes(DIFS, () -> unixNanos);

    WallTimesTest() {
        times.onPause(0, 0, 0);
    }

    @Test
    void aLagThatWillBeMadeUpShiftsNothing() {
        unixNanos += 90 * MILLISECOND;
        times.onPause(10 * MILLISECOND, 80 * MILLISECOND, 5 * MILLISECOND);

        assertThat(times.unixNanosOf(11 * MILLISECOND)).isEqualTo(START + 11 * MILLISECOND);
    }

    @Test
    void lostTimeIsAddedOnceAnExchangeIsOver() {
        unixNanos += 510 * MILLISECOND;
        times.onPause(10 * MILLISECOND, 0, DIFS - 1);
        unixNanos += MILLISECOND;
        times.onPause(11 * MILLISECOND, 0, DIFS);

        assertThat(times.unixNanosOf(11 * MILLISECOND - 1)).isEqualTo(START + 11 * MILLISECOND - 1);
        assertThat(times.unixNanosOf(11 * MILLISECOND)).isEqualTo(START + 511 * MILLISECOND);
    }

    @Test
    void aRunThatIsFasterThanTheWallClockKeepsItsGaps() {
        unixNanos += MILLISECOND;
        times.onPause(100 * MILLISECOND, 0, 50 * MILLISECOND);

        assertThat(times.unixNanosOf(100 * MILLISECOND)).isEqualTo(START + 100 * MILLISECOND);
    }
}
