package org.rollcall.mac.multicast.dbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.data;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

/** The sender listens for 29 us after its RTS. The data reserves SIFS, 31 slots and an ACK. */
class DbpTest {
    @Test
    void theShortestDelaySilencesTheRest() {
        Air air = new Air(new DbpDescriptor(), 2);
        air.node('b').draws(32, 4);
        air.node('c').draws(32, 3);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 564 #0
                119-315 a DATA>G 339 #0
                358-402 c ACK>a 252
                662.671 a reports b presumed, c presumed
                """);
    }

    @Test
    void aNakComesFirstAndCancelsEveryDelay() {
        Air air = new Air(new DbpDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 564 #0
                119-315 a DATA>G 339 #0
                331-375 c NAK>a 0
                662.671 a reports b failed (retries), c failed (retries)
                """);
    }

    /** Member b, hidden from c, does not hear its NAK. */
    @Test
    void onlyTheFirstThingHeardAfterTheDataCounts() {
        Air air = new Air(new DbpDescriptor(), 2).hide("bc").damage("c DATA 1");
        air.node('b').draws(32, 31);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 564 #0
                119-315 a DATA>G 339 #0
                331-375 c NAK>a 0
                610-654 b ACK>a 0
                662.671 a reports b failed (retries), c failed (retries)
                """);
    }

    @Test
    void acksThatCollideFailTheRoundAndAnEarlierAckDoesNotCount() {
        Air air = new Air(new DbpDescriptor(), 2);
        air.node('b').draws(32, 0, 1);
        air.node('c').draws(32, 1, 1);
        air.node('a').send(0).send(0).config.retryLimit = 1;
        assertThat(air.run("ACK|reports")).isEqualTo("""
                331-375 b ACK>a 279
                662.671 a reports b presumed, c presumed
                1011.671-1055.671 b ACK>a 270
                1011.671-1055.671 c ACK>a 270
                1334.342 a reports b failed (retries), c failed (retries)
                """);
    }

    @Test
    void aMemberThatMissedTheRtsStillAcknowledges() {
        Air air = new Air(new DbpDescriptor(), 1).miss("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 564 #0
                119-315 a DATA>G 339 #0
                349-393 b ACK>a 261
                662.671 a reports b presumed
                """);
    }

    @Test
    void otherDataWithNoRtsIsNotAcknowledged() {
        Air air = new Air(new DbpDescriptor(), 1);
        air.node('a')
                .switchOff()
                .inject(0, data(GROUP, A, 338, 0, ""))
                .inject(1000, data(GROUP, GROUP, 339, 1, ""))
                .inject(2000, data(GROUP + 1, A, 339, 2, ""));
        assertThat(air.run("ACK")).isEmpty();
    }

    @Test
    void anAckForAnotherStationDoesNotCount() {
        Air air = new Air(new DbpDescriptor(), 1);
        air.node('b').switchOff().inject(331, ack(D, 0));
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("reports")).isEqualTo("""
                662.671 a reports b failed (retries)
                """);
    }

    /** The member's clock loses 4 us on the sender's, and no round trip is allowed for. */
    @Test
    void theLastSlotOfASlowClockIsWaitedFor() {
        Air air = new Air(new DbpDescriptor(), 1).with("slots", 200);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 1);
        air.node('b').draws(200, 199).driftPpm = -1000;
        air.node('a').send(0).driftPpm = 1000;
        assertThat(air.run("ACK|reports")).isEqualTo("""
                2119.751-2163.751 b ACK>a 0
                2163.751 a reports b presumed
                """);
    }
}
