package org.rollcall.mac.multicast.mmfp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/** With two subchannels a reply lasts 68 us, and a batch 91 with its SIFS and round trip. */
class MmfpTest {
    @Test
    void threeMembersReplyOnTwoSubchannelsInTwoBatches() {
        Air air = air(3);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-118 a POLL>G 576 #0 b c d
                134-202 b CTS>a 492 on 0
                134-202 c CTS>a 492 on 1
                225-293 d CTS>a 401 on 0
                316-512 a DATA>G 182 #0
                528-596 b ACK>a 98 on 0
                528-596 c ACK>a 98 on 1
                619-687 d ACK>a 7 on 0
                694 a reports b confirmed, c confirmed, d confirmed
                """);
    }

    @Test
    void aRepeatListsOnlyTheSilentAndTheirBatchesMerge() {
        Air air = air(3).damage("d DATA 1");
        air.node('a').send(0);
        assertThat(air.run("POLL| d |reports")).isEqualTo("""
                34-118 a POLL>G 576 #0 b c d
                225-293 d CTS>a 401 on 0
                746-814 a POLL>G 394 #0 d
                830-898 d CTS>a 310 on 0
                1133-1201 d ACK>a 7 on 0
                1208 a reports b confirmed, c confirmed, d confirmed
                """);
    }

    @Test
    void aMemberThatHasTheMessageAcknowledgesADamagedRepeat() {
        Air air = air(1).damage("a ACK 1", "b DATA 2");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-102 a POLL>G 394 #0 b
                118-186 b CTS>a 310 on 0
                209-405 a DATA>G 91 #0
                421-489 b ACK>a 7 on 0
                548-616 a POLL>G 394 #0 b
                632-700 b CTS>a 310 on 0
                723-919 a DATA>G 91 #0 retry
                935-1003 b ACK>a 7 on 0
                1010 a reports b confirmed
                """);
    }

    @Test
    void aRepeatHiddenBeneathLongerEnergyIsAcknowledgedAtItsDeadline() {
        Air air = air(1).damage("a ACK 1").hide("ax");
        air.node('x').switchOff().jam(Tone.DATA, 740, 1000);
        air.node('a').send(0);
        assertThat(air.run("DATA|ACK|reports")).isEqualTo("""
                209-405 a DATA>G 91 #0
                421-489 b ACK>a 7 on 0
                723-919 a DATA>G 91 #0 retry
                935-1003 b ACK>a 7 on 0
                1010 a reports b confirmed
                """);
    }

    @Test
    void withNoNumberInThePollADamagedRepeatIsNotAcknowledged() {
        Air air = air(1).with("sequence-in-rts", 0).damage("a ACK 1", "b DATA 2");
        air.node('a').send(0);
        assertThat(air.run("POLL|ACK")).isEqualTo("""
                34-102 a POLL>G 394 b
                421-489 b ACK>a 7 on 0
                548-616 a POLL>G 394 b
                1080-1148 a POLL>G 394 b
                1467-1535 b ACK>a 7 on 0
                """);
    }

    @Test
    void withNoCtsThereIsNoData() {
        Air air = air(1).setNav('b', 300);
        air.node('a').send(100);
        assertThat(air.run("POLL|CTS>a|DATA")).isEqualTo("""
                102-170 a POLL>G 394 #0 b
                566-634 a POLL>G 394 #0 b
                650-718 b CTS>a 310 on 0
                741-937 a DATA>G 91 #0
                """);
    }

    @Test
    void theDataWaitsForAQuorumOfCtsFrames() {
        Air air = air(3).with("quorum", 3).damage("a CTS 2");
        air.node('a').send(0);
        assertThat(air.run("POLL|DATA|reports")).isEqualTo("""
                34-118 a POLL>G 576 #0 b c d
                696-780 a POLL>G 576 #0 b c d
                978-1174 a DATA>G 182 #0
                1356 a reports b confirmed, c confirmed, d confirmed
                """);
    }

    @Test
    void aQuorumOfAcksEndsEachMessage() {
        Air air = air(3).with("quorum", 2).damage("d DATA 1", "d DATA 2");
        air.node('a').send(0).send(0);
        assertThat(air.run("POLL|DATA|reports")).isEqualTo("""
                34-118 a POLL>G 576 #0 b c d
                316-512 a DATA>G 182 #0
                694 a reports b confirmed, c confirmed, d sent
                737-821 a POLL>G 576 #1 b c d
                1019-1215 a DATA>G 182 #1
                1397 a reports b confirmed, c confirmed, d sent
                """);
    }

    @Test
    void aMessagesOwnQuorumComesFirstAndEarlierAcksCountTowardsIt() {
        Air air = air(4).with("quorum", 4)
                .damage("c DATA 1", "d DATA 1", "e DATA 1")
                .miss("d POLL 2", "e POLL 2");
        air.node('a').send(0, options -> options.quorum = 2);
        assertThat(air.run("POLL|DATA|reports")).isEqualTo("""
                34-126 a POLL>G 576 #0 b c d e
                324-520 a DATA>G 182 #0
                754-838 a POLL>G 576 #0 c d e
                1036-1232 a DATA>G 182 #0 retry
                1414 a reports b confirmed, c confirmed, d sent, e sent
                """);
    }

    @Test
    void aQuorumOutOfReachStillLetsTheDataGoInTheLastRound() {
        Air air = air(2).with("quorum", 2);
        air.node('c').switchOff();
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run("POLL|DATA|reports")).isEqualTo("""
                34-110 a POLL>G 394 #0 b c
                506-582 a POLL>G 394 #0 b c
                689-885 a DATA>G 91 #0
                976 a reports b confirmed, c failed (retries)
                """);
    }

    @Test
    void fullRateSubchannelsReplyInTheTimeOfAnyAck() {
        Air air = air(1);
        air.phy = Phy.of(Standard.DOT11A).divided(0, 2, true);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-102 a POLL>G 346 #0 b
                118-162 b CTS>a 286 on 0
                185-381 a DATA>G 67 #0
                397-441 b ACK>a 7 on 0
                448 a reports b confirmed
                """);
    }

    /** A batch has 6,756 us here, so two of them fit in a Duration, twice. */
    @Test
    void aGroupTooLargeForOneDurationIsServedInWholeBatchesOfOneRound() {
        Air air = air(5).with("quorum", 5);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 1_000_000);
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run("POLL|DATA|reports")).isEqualTo("""
                34-126 a POLL>G 27236 #0 b c d e
                13654-13850 a DATA>G 13512 #0
                34067.382-34135.382 a POLL>G 13724 #0 f
                40907.382-41103.382 a DATA>G 6756 #0 retry
                47859.382 a reports b confirmed, c confirmed, d confirmed, e confirmed, f confirmed
                """);
    }

    /** The repeat is unreadable, and in the 15 ms since the poll two clocks may have parted by half a slot. */
    @Test
    void anAckIsNotSentIfItsSlotMustBeReckonedFromTooLongAgo() {
        Air air = air(1).damage("a ACK 1", "b DATA 2");
        air.phy = Phy.of(Standard.DOT11A).divided(0, 1, true);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 2_200_000);
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run("DATA|ACK|reports")).isEqualTo("""
                14855-15051 a DATA>G 14737 #0
                15067-15111 b ACK>a 14677 on 0
                59328.92-59524.92 a DATA>G 14737 #0 retry
                74261.92 a reports b failed (retries)
                """);
    }

    @Test
    void theSenderWaitsOutTheDriftThatTheFurthestMembersSlotHasNoRoomFor() {
        Air air = air(2);
        air.node('c').placeAt(1000, 0);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 1000);
        air.node('a').send(0);
        assertThat(air.run("ACK|reports")).isEqualTo("""
                429-497 b ACK>a 7 on 0
                432.336-500.336 c ACK>a 7 on 1
                504.184 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aPhyWithNoSubchannelsIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(new Air(new MmfpDescriptor(), 1)::run)
                .withMessageContaining("subchannels");
    }

    private static Air air(int members) {
        Air air = new Air(new MmfpDescriptor(), members);
        air.phy = air.phy.divided(0, 2, false);
        return air;
    }
}
