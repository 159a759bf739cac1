package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.protocol.Mac;

class HorizonTest {
    private static final long MILLISECOND = 1_000_000;

    private final Bench bench = new Bench();

    @Test
    void aRestartedSenderKeepsQuietForTenMillisecondsAndARoundTrip() {
        bench.config.restarted = true;
        assertThat(firstWindow().notBeforeNanos()).isEqualTo(10 * MILLISECOND + 6671);
    }

    @Test
    void aWindowLastsAMinute() {
        Horizon horizon = firstWindow();
        assertThat(horizon.notBeforeNanos()).isNegative();
        horizon.onFirstCopy(20 * MILLISECOND);
        assertThat(horizon.isTooOld(60_020 * MILLISECOND)).isFalse();
        assertThat(horizon.isTooOld(60_020 * MILLISECOND + 1)).isTrue();
    }

    /** A later horizon would give a duplicate, and an earlier one a false confirmation. */
    @ParameterizedTest
    @ValueSource(longs = {11, 50, 1000})
    void everyClockPutsTheHorizonBetweenTheRestartAndTheFirstCopy(long firstMillis) {
        bench.config.restarted = true;
        Horizon horizon = firstWindow();
        long firstNanos = firstMillis * MILLISECOND;
        horizon.onFirstCopy(firstNanos);
        long nowNanos = firstNanos;
        for (; !horizon.isTooOld(nowNanos); nowNanos += 7 * MILLISECOND) {
            double backNanos = (double) (horizon.at(nowNanos) * RepairFrame.HORIZON_UNIT_NANOS);
            assertThat((double) nowNanos - backNanos * 0.999 / 1.001).isLessThan((double) firstNanos);
            assertThat((double) nowNanos - backNanos * 1.001 / 0.999).isPositive();
        }
        assertThat(nowNanos).isGreaterThan(1000 * MILLISECOND);
    }

    /** Windows begin each 100 ms, at these counts. A number is next used 4,096 later, and a window may span 128. */
    @ParameterizedTest
    @CsvSource({
        "1024 2048 3072 4096, 310",
        "1023 1024 2048 2049, 210",
        "1024 2048 4992, 210",
        "1024 4992, 110",
        "1024 4993, 210"
    })
    void aWindowWaitsOnlyForAMarkAfterTheLastUseOfItsNumbers(String ordinals, long notBeforeMillis) {
        Horizon horizon = firstWindow();
        int micros = 0;
        for (String ordinal : ordinals.split(" ", -1)) {
            micros += 100_000;
            bench.at(micros, () -> horizon.beginWindow(Bench.GROUP, Integer.parseInt(ordinal)));
        }
        bench.run();
        assertThat(horizon.notBeforeNanos()).isEqualTo(notBeforeMillis * MILLISECOND);
    }

    @Test
    void aGroupThatTakesOverAnIndexWaitsAsAfterARestart() {
        Mac mac = bench.mac();
        bench.station().join(Bench.GROUP);
        Horizon horizon = new Horizon(mac);
        bench.at(5000, () -> horizon.forget(mac.groupIndex(Bench.GROUP))).run();
        for (int ordinal : new int[] {0, 1024}) {
            horizon.beginWindow(Bench.GROUP, ordinal);
            assertThat(horizon.notBeforeNanos()).isEqualTo(15 * MILLISECOND);
        }
    }

    private Horizon firstWindow() {
        Mac mac = bench.mac();
        bench.station().join(Bench.GROUP);
        Horizon horizon = new Horizon(mac);
        horizon.beginWindow(Bench.GROUP, 0);
        return horizon;
    }
}
