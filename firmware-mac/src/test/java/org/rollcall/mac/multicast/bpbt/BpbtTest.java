package org.rollcall.mac.multicast.bpbt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.air.Air;

class BpbtTest {
    @Test
    void eachBusyToneLastsFromTheRtsToThatMembersReceipt() {
        Air air = new Air(new BpbtDescriptor(), 2);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-110 a LIST-RTS>G 504 #0 b c
                112-528 b busy tone
                112-607 c busy tone
                126-170 b CTS>a 444
                193-237 c CTS>a 377
                260-456 a DATA>G 158 #0
                472-528 b RECEIPT>a 86 #0
                551-607 c RECEIPT>a 7 #0
                614 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void withNoCtsThereIsNoDataAndTheToneIsDropped() {
        Air air = new Air(new BpbtDescriptor(), 1).damage("a CTS 1");
        air.node('a').send(0);
        assertThat(air.run("RTS|busy|DATA")).isEqualTo("""
                34-102 a LIST-RTS>G 358 #0 b
                104-194 b busy tone
                462-530 a LIST-RTS>G 358 #0 b
                532-881 b busy tone
                613-809 a DATA>G 79 #0
                """);
    }

    @Test
    void theNextListWaitsUntilNoReplyToTheLastCanCome() {
        Air air = new Air(new BpbtDescriptor(), 1).miss("b LIST-RTS 1");
        air.node('a').send(0);
        assertThat(air.run("RTS")).isEqualTo("""
                34-102 a LIST-RTS>G 358 #0 b
                462-530 a LIST-RTS>G 358 #0 b
                """);
    }

    @Test
    void aMemberWhoseNavIsSetSendsNoCtsAndNoToneButStillItsReceipt() {
        Air air = new Air(new BpbtDescriptor(), 2).setNav('b', 300);
        air.node('a').send(100);
        assertThat(air.run()).isEqualTo("""
                0-44 z CTS>y 256
                102-178 a LIST-RTS>G 504 #0 b c
                180-675 c busy tone
                261-305 c CTS>a 377
                328-524 a DATA>G 158 #0
                540-596 b RECEIPT>a 86 #0
                619-675 c RECEIPT>a 7 #0
                682 a reports b confirmed, c confirmed
                """);
    }

    /** The last CTS has reached a at 13,545 us, which is after the data was due. */
    @Test
    void theDataWaitsForTheCtsOfASlowClock() {
        Air air = new Air(new BpbtDescriptor(), 3);
        air.phy = Phy.of(Standard.DOT11B);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 600_000);
        air.node('d').placeAt(600_000, 0).driftPpm = -1000;
        air.node('a').send(0).driftPpm = 1000;
        air.node('a').config.retryLimit = 1;
        assertThat(air.run("d CTS|DATA|reports")).isEqualTo("""
                11239.988-11543.988 d CTS>a 18396
                13550.368-14766.368 a DATA>G 13167 #0
                27941.935 a reports b confirmed, c confirmed, d confirmed
                """);
    }
}
