package org.rollcall.mac.multicast.lbpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;

import org.junit.jupiter.api.Test;
import org.rollcall.hal.CcaMode;
import org.rollcall.mac.air.Air;

class ImprovedLbpTest {
    @Test
    void eachRtsNamesTheLeaderAndNobodyIsAppointed() {
        Air air = new Air(new ImprovedLbpDescriptor(), 2);
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>G 332 #0 leader b
                114-158 b CTS>a 272
                174-370 a DATA>G 60 #0
                386-430 b ACK>a 0
                430 a reports b presumed, c presumed
                473-537 a RTS>G 332 #1 leader b
                553-597 b CTS>a 272
                613-809 a DATA>G 60 #1
                825-869 b ACK>a 0
                869 a reports b presumed, c presumed
                """);
    }

    @Test
    void aSilentLeaderIsReplacedByTheNextMemberGoingRound() {
        Air air = new Air(new ImprovedLbpDescriptor(), 2)
                .with("patience", 2)
                .miss("b RTS 1", "b RTS 2", "c RTS 3", "c RTS 4");
        air.node('a').send(0);
        assertThat(air.run("RTS|CTS")).isEqualTo("""
                34-98 a RTS>G 332 #0 leader b
                195-259 a RTS>G 332 #0 leader b
                374-438 a RTS>G 332 #0 leader c
                589-653 a RTS>G 332 #0 leader c
                876-940 a RTS>G 332 #0 leader b
                956-1000 b CTS>a 272
                """);
    }

    @Test
    void aLeaderThatIsNoLongerAMemberIsReplacedAtOnce() {
        Air air = new Air(new ImprovedLbpDescriptor(), 2);
        air.node('a')
                .send(0)
                .at(1000, station -> station.setMember(B, GROUP, false))
                .send(1000);
        assertThat(air.run("RTS")).isEqualTo("""
                34-98 a RTS>G 332 #0 leader b
                1002-1066 a RTS>G 332 #1 leader c
                """);
    }

    /** After a restart, b does not acknowledge the reset of its sequence numbers. */
    @Test
    void aMemberThatHasFailedIsPassedOver() {
        Air air = new Air(new ImprovedLbpDescriptor(), 2);
        air.node('b').switchOff();
        air.node('a').send(0).config.restarted = true;
        air.node('a').config.retryLimit = 1;
        assertThat(air.run("RTS|reports")).isEqualTo("""
                361-425 a RTS>G 332 #0 leader c
                757 a reports b failed (retries), c presumed
                """);
    }

    @Test
    void stationsSenseEnergyAtTwiceTheirRange() {
        Air air = new Air(new ImprovedLbpDescriptor(), 0);
        air.run();
        assertThat(air.node('a').cca).containsExactly(CcaMode.ENERGY, -8200 - 1205, -8200 - 1205);
    }

    @Test
    void aFarLeaderDelaysTheDataAndTheOthersAllowForThat() {
        Air air = new Air(new ImprovedLbpDescriptor(), 2).damage("c DATA 1");
        air.node('b').placeAt(899.377, 0);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>G 332 #0 leader b
                117-161 b CTS>a 272
                180-376 a DATA>G 60 #0
                392-436 c NAK>a 0
                395-439 b ACK>a 0
                421 a reports b failed (retries), c failed (retries)
                """);
    }

    @Test
    void aLeaderThatLacksTheDataSendsANakInPlaceOfItsAck() {
        Air air = new Air(new ImprovedLbpDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>G 332 #0 leader b
                114-158 b CTS>a 272
                174-370 a DATA>G 60 #0
                386-430 b NAK>a 0
                430 a reports b failed (retries)
                """);
    }

    @Test
    void aLeaderDoesNotAcknowledgeDataThatNoRtsAnnounced() {
        Air air = new Air(new ImprovedLbpDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').switchOff().inject(1000, data(GROUP, D, 60, 0, ""));
        assertThat(air.run("ACK")).isEqualTo("""
                386-430 b ACK>a 0
                """);
    }

    @Test
    void aMemberThatHasTheMessageSendsNoNctsForItsNav() {
        Air air = new Air(new ImprovedLbpDescriptor(), 2).damage("a ACK 1").hide("az", "bz");
        air.node('z').switchOff().inject(440, cts(D, 500));
        air.node('a').send(0);
        assertThat(air.run("RTS|CTS>a|reports")).isEqualTo("""
                34-98 a RTS>G 332 #0 leader b
                114-158 b CTS>a 272
                542-606 a RTS>G 332 #0 leader b
                622-666 b CTS>a 272
                938 a reports b presumed, c presumed
                """);
    }
}
