package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;

import org.junit.jupiter.api.Test;

class ContendersTest {
    private static final long MILLISECOND = 1_000_000;

    @Test
    void aContenderIsRememberedForOneToTwoPeriodsAndAReplyNotAtAll() {
        Contenders contenders = new Contenders();
        contenders.note(rts(A, B, 0), 0);
        contenders.note(cts(C, 0), 0);
        contenders.note(data(A, D, 0, 0, ""), 250 * MILLISECOND);
        assertThat(contenders.bits(500 * MILLISECOND - 1)).isEqualTo(Contenders.bitOf(B) | Contenders.bitOf(D));
        assertThat(contenders.bits(500 * MILLISECOND)).isEqualTo(Contenders.bitOf(D));
        contenders.note(rts(A, B, 0), 500 * MILLISECOND);
        assertThat(contenders.bits(1000 * MILLISECOND)).isZero();
    }
}
