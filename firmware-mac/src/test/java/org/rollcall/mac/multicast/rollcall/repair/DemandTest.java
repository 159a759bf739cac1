package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.SECOND;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTest {
    private static final int SENDING_NANOS = 500_000;

    private final Demand demand = new Demand();
    private long nowNanos;

    @Test
    void messagesThatComeAtOnceAreAStreamUntilTheyComeOneByOne() {
        handIn(2, 0, 0, true);
        assertThat(demand.isSteady()).isFalse();
        handIn(1000, 0, 0, true);
        assertThat(demand.isSteady()).isTrue();
        handIn(100, SENDING_NANOS, 0, true);
        assertThat(demand.isSteady()).isFalse();
    }

    @Test
    void soAreMessagesThatEachTakeThePlaceThatAnAnswerHasJustFreed() {
        for (int each = 0; each < 50; each++) {
            demand.onFreed(nowNanos + SECOND);
            handIn(1, SECOND, 0, true);
        }
        assertThat(demand.isSteady()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBacklogIsAStreamOnlyForALoneSender(boolean isCrowd) {
        handIn(50, SENDING_NANOS, 30, isCrowd);
        assertThat(demand.isSteady()).isNotEqualTo(isCrowd);
    }

    private void handIn(int messages, long apartNanos, int waiting, boolean isCrowd) {
        for (int each = 0; each < messages; each++) {
            nowNanos += apartNanos;
            demand.onMessage(SENDING_NANOS, waiting, isCrowd, 0, nowNanos);
        }
    }
}
