package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Held;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Window;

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

    private Horizon firstWindow() {
        Mac mac = bench.mac();
        bench.station().join(Bench.GROUP);
        Horizon horizon = new Horizon(mac);
        Window window = new Window(8, 8, 1);
        window.add(Held.to(B), 0);
        window.open();
        horizon.beginWindow(window);
        return horizon;
    }
}
