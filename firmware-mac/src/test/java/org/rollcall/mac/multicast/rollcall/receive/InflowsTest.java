package org.rollcall.mac.multicast.rollcall.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Counter;

class InflowsTest {
    private final ReceiverBench bench = new ReceiverBench(3, 4, false);

    @Test
    void eachLifeOfEachSenderToEachDestinationIsAStreamOfItsOwn() {
        for (int copy = 0; copy < 2; copy++) {
            bench.hear(use(B, GROUP, 1), 0, "a");
            bench.hear(use(B, GROUP, 2), 0, "b");
            bench.hear(use(B, A, 1), 0, "c");
        }
        assertThat(bench.delivered).containsExactly("a", "b", "c");
        assertThat(bench.inflows.find(C, GROUP, 1)).isNull();
    }

    @Test
    void aLifeThatAnotherHasFollowedMakesRoomBeforeAnIdleStreamDoes() {
        use(C, GROUP, 1);
        Inflow followed = use(B, GROUP, 1);
        use(B, GROUP, 2);
        int generation = followed.generation();
        assertThat(use(D, GROUP, 1)).isSameAs(followed);
        assertThat(followed.generation()).isNotEqualTo(generation);
        assertThat(bench.counted).isEmpty();
    }

    @Test
    void otherwiseTheStreamThatWasIdleLongestGoesAndThatIsCounted() {
        use(B, GROUP, 1);
        Inflow idlest = use(C, GROUP, 1);
        use(D, GROUP, 1);
        use(B, GROUP, 1);
        assertThat(use(B, A, 1)).isSameAs(idlest);
        assertThat(bench.counted).containsExactly(Counter.DUPLICATE_EVICTION);
    }

    @Test
    void aStreamWhoseFramesMayStillComeKeepsItsPlace() {
        long firstUsedNanos = bench.nowNanos + 1;
        for (int life = 0; life < 3; life++) {
            assertThat(bench.inflows.hasRoomFor(B, GROUP, life)).isTrue();
            use(B, GROUP, life);
        }
        bench.nowNanos = firstUsedNanos + Inflows.LONGEST_DELAY_NANOS - 1;
        assertThat(bench.inflows.hasRoomFor(B, GROUP, 0)).isTrue();
        assertThat(bench.inflows.hasRoomFor(B, GROUP, 3)).isFalse();
        assertThat(bench.counted).containsExactly(Counter.TABLE_FULL);
        bench.nowNanos++;
        assertThat(bench.inflows.hasRoomFor(B, GROUP, 3)).isTrue();
    }

    private Inflow use(long sender, long destination, int life) {
        bench.nowNanos++;
        return bench.inflows.of(sender, destination, life, 0);
    }
}
