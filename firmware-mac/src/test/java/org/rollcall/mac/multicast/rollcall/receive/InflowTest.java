package org.rollcall.mac.multicast.rollcall.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InflowTest {
    private final Inflow inflow = new ReceiverBench(1, 0, false).inflows.of(B, GROUP, 0, 0);

    @Test
    void theLossIsThatOfTheRecentFirstCopies() {
        hear(1000, 4);
        assertThat(inflow.loss()).isBetween(189, 195);
        hear(1500, 1);
        assertThat(inflow.loss()).isLessThan(2);
    }

    @Test
    void anOutageCountsAsAShortGap() {
        hear(96, 1);
        assertThat(inflow.extendTo(100_000)).isEqualTo(32);
        assertThat(inflow.loss()).isEqualTo(64);
    }

    @Test
    void plainMessagesThatLeaveNoGapDoNotHideALaterLoss() {
        IntStream.range(0, 100_000).forEach(each -> inflow.countFirstCopy());
        hear(100, 2);
        assertThat(inflow.loss()).isGreaterThan(80);
    }

    @Test
    void aMemberThatHearsOnlyCallsReportsTheHighestLossHoweverLongThatLasts() {
        IntStream.rangeClosed(1, 300_000).forEach(call -> inflow.extendTo(32 * call));
        assertThat(inflow.loss()).isEqualTo(255);
    }

    private void hear(int count, int oneIn) {
        for (int each = 0; each < count; each++) {
            inflow.extendTo(inflow.end() + oneIn);
            inflow.countFirstCopy();
        }
    }
}
