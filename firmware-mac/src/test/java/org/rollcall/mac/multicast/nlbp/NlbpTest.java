package org.rollcall.mac.multicast.nlbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.air.Injected.nak;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

class NlbpTest {
    @Test
    void theLeaderObjectsASifsAfterTheData() {
        Air air = new Air(new NlbpDescriptor(), 2).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>G 272 #0 leader b
                114-310 a DATA>G 60 #0
                326-370 b NAK>a 0
                430.671-494.671 a RTS>G 272 #0 leader b
                510.671-706.671 a DATA>G 60 #0 retry
                775.342 a reports b presumed, c presumed
                """);
    }

    @Test
    void nobodyButTheLeaderMayObject() {
        Air air = new Air(new NlbpDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>G 272 #0 leader b
                114-310 a DATA>G 60 #0
                378.671 a reports b presumed, c presumed
                """);
        assertThat(air.node('c').delivered).isEmpty();
    }

    /** After a restart, b does not acknowledge the reset of its sequence numbers. */
    @Test
    void theNextMemberLeadsOnceTheFirstHasFailed() {
        Air air = new Air(new NlbpDescriptor(), 2);
        air.node('b').switchOff();
        air.node('a').send(0).config.restarted = true;
        air.node('a').config.retryLimit = 1;
        assertThat(air.run("RTS|reports")).isEqualTo("""
                361-425 a RTS>G 272 #0 leader c
                705.671 a reports b failed (retries), c presumed
                """);
    }

    @Test
    void aNakForAnotherSenderIsNoObjection() {
        Air air = new Air(new NlbpDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').switchOff().inject(326, nak(D));
        assertThat(air.run("DATA|reports")).isEqualTo("""
                114-310 a DATA>G 60 #0
                378.671 a reports b presumed
                """);
    }
}
