package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.sim.run.StationStatus;
import org.rollcall.sim.run.WallClock;

class LiveViewTest {
    private static final long MILLISECOND = 1_000_000;

    private long wallNanos = 77;
    private final WallClock clock = new WallClock(() -> wallNanos, nanos -> wallNanos += nanos);

    @Test
    void theClockWaitsForTheNextEventCatchesUpASmallLagAndStretchesForALargeOne() {
        assertThat(clock.allow(0, 3 * MILLISECOND, 5 * MILLISECOND)).isEqualTo(3 * MILLISECOND);
        wallNanos += 40 * MILLISECOND;
        assertThat(clock.allow(3 * MILLISECOND, 3 * MILLISECOND, 8 * MILLISECOND))
                .isEqualTo(8 * MILLISECOND);
        assertThat(LiveView.verdict(clock)).isEqualTo("kept real time, with a lag of at most 40 ms");
        wallNanos += 1065 * MILLISECOND;
        clock.allow(8 * MILLISECOND, 8 * MILLISECOND, 13 * MILLISECOND);
        assertThat(LiveView.verdict(clock)).isEqualTo("fell behind real time, and was stretched by 1.00 s");
    }

    @Test
    void aLostStationComesFirst() {
        assertThat(LiveView.lines(
                        "bmmm",
                        1500 * MILLISECOND,
                        clock,
                        List.of(
                                new StationStatus("ap", true, true, 30, 10, 1, 0, 0),
                                new StationStatus("seat", false, false, 20, 0, 0, 9, 2))))
                .containsExactly(
                        "bmmm  1.5 s  lag 0 ms  stretched 0.0 s",
                        "station  state  offered  failed  frames  delivered  missed",
                        "seat     lost         0       0      20          9       2",
                        "ap       up          10       1      30          0       0");
    }
}
