package org.rollcall.mac.multicast.ndbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/** The data reserves SIFS, 31 slots and a NAK. */
class NdbpTest {
    @Test
    void theShortestDelayObjectsForAll() {
        Air air = new Air(new NdbpDescriptor(), 2).damage("b DATA 1", "c DATA 1");
        air.node('b').draws(100, 0).draws(32, 4);
        air.node('c').draws(100, 0).draws(32, 3);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 551 #0
                106-302 a DATA>G 339 #0
                345-389 c NAK>a 0
                701.671-757.671 a RTS>G 551 #0
                773.671-969.671 a DATA>G 339 #0 retry
                1317.342 a reports b presumed, c presumed
                """);
    }

    @Test
    void naksThatCollideLookLikeSuccess() {
        Air air = new Air(new NdbpDescriptor(), 2).with("slots", 1).damage("b DATA 1", "c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 272 #0
                106-302 a DATA>G 60 #0
                318-362 b NAK>a 0
                318-362 c NAK>a 0
                370.671 a reports b presumed, c presumed
                """);
    }

    @Test
    void aNakWithNoDelayIsNotWithdrawn() {
        Air air = new Air(new NdbpDescriptor(), 1).damage("b DATA 1");
        air.node('b').draws(100, 0).draws(32, 0);
        air.node('x').switchOff().jam(Tone.DATA, 306, 312);
        air.node('a').send(0);
        assertThat(air.run("NAK")).isEqualTo("""
                318-362 b NAK>a 0
                """);
    }

    /** The member's clock loses 9 us on the sender's, and no round trip is allowed for. */
    @Test
    void theLastSlotOfASlowClockIsWaitedFor() {
        Air air = new Air(new NdbpDescriptor(), 1).with("slots", 200).damage("b DATA 1");
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 1);
        air.node('b').draws(100, 0).draws(200, 199).driftPpm = -1000;
        air.node('a').send(0, GROUP, 2300).driftPpm = 1000;
        assertThat(air.run("NAK|DATA")).isEqualTo("""
                105.951-3233.951 a DATA>G 1851 #0
                5045.923-5089.923 b NAK>a 0
                5213.855-8341.855 a DATA>G 1851 #0 retry
                """);
    }
}
