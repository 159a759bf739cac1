package org.rollcall.mac.multicast.rtsonly;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

class RtsOnlyTest {
    @Test
    void theDataFollowsASifsAfterTheRtsAndNobodyAnswers() {
        Air air = new Air(new RtsOnlyDescriptor(), 2);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 212
                102-298 a DATA>G 0 #0
                298 a reports b sent, c sent
                """);
        assertThat(air.node('b').delivered).hasSize(1);
    }

    @Test
    void theRtsGoesEvenWithNoMembers() {
        Air air = new Air(new RtsOnlyDescriptor(), 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 212
                102-298 a DATA>G 0 #0
                298 a reports no members
                """);
    }

    /** With no CTS, nothing that a sender does reaches a station that cannot hear it. */
    @Test
    void hiddenSendersStillCollide() {
        Air air = new Air(new RtsOnlyDescriptor(), 1).hide("ax");
        air.node('a').send(0);
        air.node('x').send(120);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 212
                102-298 a DATA>G 0 #0
                122-174 x RTS>G 212
                190-386 x DATA>G 0 #0
                298 a reports b sent
                386 x reports b sent
                """);
        assertThat(air.node('b').delivered).isEmpty();
    }
}
