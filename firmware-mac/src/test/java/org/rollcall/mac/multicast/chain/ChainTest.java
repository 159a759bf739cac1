package org.rollcall.mac.multicast.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;

/** Frames in a contention-free period have no Duration. The members' reports come with the second message. */
class ChainTest {
    @Test
    void membersArePolledOneByOneUntilTheyHaveReportedAndThenAsOneChain() {
        Air air = threeMessages(3);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                457-513 b CHAIN-ACK>a
                529-601 a CHAIN-RAK>G #0 c
                617-673 c CHAIN-ACK>a
                689-761 a CHAIN-RAK>G #0 d
                777-833 d CHAIN-ACK>a
                833 a reports b confirmed, c confirmed, d confirmed
                849-901 a CF-END>all 0
                5002-5118 a BEACON>all
                5134-5330 a DATA>G #1
                5346-5418 a CHAIN-RAK>G #1 b, asks for reports
                5434-5506 b CHAIN-ACK>a hears c d
                5522-5594 a CHAIN-RAK>G #1 c, asks for reports
                5610-5682 c CHAIN-ACK>a hears b d
                5698-5770 a CHAIN-RAK>G #1 d, asks for reports
                5786-5858 d CHAIN-ACK>a hears b c
                5858 a reports b confirmed, c confirmed, d confirmed
                5874-5926 a CF-END>all 0
                10002-10118 a BEACON>all
                10134-10330 a DATA>G #2
                10346-10434 a CHAIN-RAK>G #2 b c d
                10450-10506 b CHAIN-ACK>a
                10522-10578 c CHAIN-ACK>a
                10594-10650 d CHAIN-ACK>a
                10650 a reports b confirmed, c confirmed, d confirmed
                10666-10718 a CF-END>all 0
                """);
    }

    @Test
    void theBaselineHasARakForEachMemberAndNoReports() {
        Air air = threeMessages(2).with("length", 1);
        assertThat(air.run("RAK")).isEqualTo("""
                369-441 a CHAIN-RAK>G #0 b
                529-601 a CHAIN-RAK>G #0 c
                5346-5418 a CHAIN-RAK>G #1 b
                5506-5578 a CHAIN-RAK>G #1 c
                10346-10418 a CHAIN-RAK>G #2 b
                10506-10578 a CHAIN-RAK>G #2 c
                """);
    }

    @Test
    void aRakPollsNoMoreThanTheSetLength() {
        Air air = threeMessages(3).with("length", 2).with("search", 1);
        assertThat(air.run("^10.*RAK")).isEqualTo("""
                10346-10426 a CHAIN-RAK>G #2 b c
                10586-10658 a CHAIN-RAK>G #2 d
                """);
    }

    @Test
    void membersThatCannotHearEachOtherAreInSeparateChains() {
        Air air = threeMessages(3).hide("bc", "bd");
        assertThat(air.run("^10.*RAK")).isEqualTo("""
                10346-10418 a CHAIN-RAK>G #2 b
                10506-10586 a CHAIN-RAK>G #2 c d
                """);
    }

    @Test
    void aBrokenLinkCostsARakForTheRestAndARepeatForTheSilentMember() {
        Air air = threeMessages(3).damage("c CHAIN-ACK 7");
        assertThat(air.run("^1\\d\\d\\d\\d\\D")).isEqualTo("""
                10002-10118 a BEACON>all
                10134-10330 a DATA>G #2
                10346-10434 a CHAIN-RAK>G #2 b c d
                10450-10506 b CHAIN-ACK>a
                10531-10603 a CHAIN-RAK>G #2 d
                10619-10675 d CHAIN-ACK>a
                10691-10887 a DATA>G #2 retry
                10903-10975 a CHAIN-RAK>G #2 c
                10991-11047 c CHAIN-ACK>a
                11047 a reports b confirmed, c confirmed, d confirmed
                11063-11115 a CF-END>all 0
                """);
    }

    @Test
    void anAckThatOnlyTheSenderCannotReadStillHandsOn() {
        Air air = threeMessages(3).damage("a CHAIN-ACK 7", "a CHAIN-ACK 9");
        assertThat(air.run("^1\\d\\d\\d\\d\\D")).isEqualTo("""
                10002-10118 a BEACON>all
                10134-10330 a DATA>G #2
                10346-10434 a CHAIN-RAK>G #2 b c d
                10450-10506 b CHAIN-ACK>a
                10522-10578 c CHAIN-ACK>a
                10594-10650 d CHAIN-ACK>a
                10675-10871 a DATA>G #2 retry
                10887-10967 a CHAIN-RAK>G #2 b d
                10983-11039 b CHAIN-ACK>a
                11055-11111 d CHAIN-ACK>a
                11111 a reports b confirmed, c confirmed, d confirmed
                11127-11179 a CF-END>all 0
                """);
    }

    @Test
    void aMemberThatLacksTheDataIsSilent() {
        Air air = new Air(new ChainDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                466-518 a CF-END>all 0
                689-805 a BEACON>all
                821-1017 a DATA>G #0 retry
                1033-1105 a CHAIN-RAK>G #0 b
                1121-1177 b CHAIN-ACK>a
                1177 a reports b confirmed
                1193-1245 a CF-END>all 0
                """);
    }

    @Test
    void aRoundThatNobodyAnswersEndsThePeriodAndTheNextBacksOff() {
        Air air = new Air(new ChainDescriptor(), 1);
        air.node('b').switchOff();
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                466-518 a CF-END>all 0
                689-805 a BEACON>all
                821-1017 a DATA>G #0 retry
                1033-1105 a CHAIN-RAK>G #0 b
                1128 a reports b failed (retries)
                1130-1182 a CF-END>all 0
                """);
    }

    @Test
    void aFarMemberIsWaitedFor() {
        Air air = new Air(new ChainDescriptor(), 2).damage("b DATA 1");
        air.node('b').placeAt(899.377, 0);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                469.1-541.1 a CHAIN-RAK>G #0 c
                557.1-613.1 c CHAIN-ACK>a
                613.1 a reports b failed (retries), c confirmed
                629.1-681.1 a CF-END>all 0
                """);
    }

    @Test
    void messagesFollowOneAnotherUntilThePeriodEndsAndDcfThenGetsItsShare() {
        Air air = new Air(new ChainDescriptor(), 1).with("period", 6).with("share", 50);
        air.node('a').send(0, GROUP, 2000).send(0, GROUP, 2000).send(0, GROUP, 2000);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-2885 a DATA>G #0
                2901-2973 a CHAIN-RAK>G #0 b
                2989-3045 b CHAIN-ACK>a
                3045 a reports b confirmed
                3061-5789 a DATA>G #1
                5805-5877 a CHAIN-RAK>G #1 b, asks for reports
                5893-5949 b CHAIN-ACK>a
                5949 a reports b confirmed
                5965-6017 a CF-END>all 0
                12011-12127 a BEACON>all
                12143-14871 a DATA>G #2
                14887-14959 a CHAIN-RAK>G #2 b
                14975-15031 b CHAIN-ACK>a
                15031 a reports b confirmed
                15047-15099 a CF-END>all 0
                """);
    }

    @Test
    void uplinkDataRidesOnAcksAndIsAcknowledgedByTheNextRak() {
        Air air = new Air(new ChainDescriptor(), 2);
        air.node('a').send(0);
        air.node('b').send(100, A, 100);
        air.node('c').send(100, A, 100);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                457-653 b DATA+CF-ACK>a #0
                669-749 a CHAIN-RAK>G #0 c, acknowledges b
                749 b reports a confirmed
                765-961 c DATA+CF-ACK>a #0
                977-1049 a CHAIN-RAK>G #0, acknowledges c
                1049 a reports b confirmed, c confirmed
                1049 c reports a confirmed
                1065-1117 a CF-END>all 0
                """);
        assertThat(air.node('a').delivered).hasSize(2);
    }

    @Test
    void uplinkDataWhoseAcknowledgementIsLostGoesAgainByDcfAndArrivesOnce() {
        Air air = new Air(new ChainDescriptor(), 1).damage("b CHAIN-RAK 2");
        air.node('a').send(0);
        air.node('b').send(100, A, 100);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                457-653 b DATA+CF-ACK>a #0
                669-741 a CHAIN-RAK>G #0, acknowledges b
                741 a reports b confirmed
                757-809 a CF-END>all 0
                24642.671-24838.671 b DATA>a 60 #0 retry
                24854.671-24898.671 a ACK>b 0
                24898.671 b reports a confirmed
                """);
        assertThat(air.node('a').delivered).hasSize(1);
    }

    @Test
    void withoutTheUplinkUnicastWaitsForThePeriodsEnd() {
        Air air = new Air(new ChainDescriptor(), 1).with("uplink", 0);
        air.node('a').send(0);
        air.node('b').send(100, A, 100);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                369-441 a CHAIN-RAK>G #0 b
                457-513 b CHAIN-ACK>a
                513 a reports b confirmed
                529-581 a CF-END>all 0
                624-820 b DATA>a 60 #0
                836-880 a ACK>b 0
                880 b reports a confirmed
                """);
    }

    @Test
    void aNamedCoordinatorGivesTheSenderATurnAndAnswersAsAMember() {
        Air air = coordinatedByB(2);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                118-162 b ACK>a 0
                187-303 b BEACON>all
                319-383 b CF-POLL>a
                399-595 a DATA>G #0
                611-683 a CHAIN-RAK>G #0 b
                699-755 b CHAIN-ACK>a
                771-843 a CHAIN-RAK>G #0 c
                859-915 c CHAIN-ACK>a
                915 a reports b confirmed, c confirmed
                931-995 a NULL>b
                1011-1063 b CF-END>all 0
                """);
    }

    @Test
    void aSenderThatMissesFourPollsMustAskAgain() {
        Air air = coordinatedByB(1).miss("a CF-POLL 1", "a CF-POLL 2", "a CF-POLL 3", "a CF-POLL 4");
        air.node('a').send(0);
        assertThat(air.run("POLL|reports")).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                319-383 b CF-POLL>a
                412-476 b CF-POLL>a
                505-569 b CF-POLL>a
                598-662 b CF-POLL>a
                102564-102632 a POLL-REQUEST>b 60
                102849-102913 b CF-POLL>a
                103285 a reports b confirmed
                """);
    }

    @Test
    void aSenderThatMissedTheBeaconSendsNothingInThatPeriodAndStaysOnTheList() {
        Air air = coordinatedByB(1).miss("a BEACON 1");
        air.node('a').send(0);
        assertThat(air.run("BEACON|REQUEST|DATA|END|reports")).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                187-303 b BEACON>all
                15199-15251 b CF-END>all 0
                19019-19135 b BEACON>all
                19231-19427 a DATA>G #0
                19587 a reports b confirmed
                19683-19735 b CF-END>all 0
                """);
    }

    @Test
    void aCoordinatorThatMissesTheHandBackWaitsUntilThePeriodEnds() {
        Air air = coordinatedByB(1).miss("b NULL 1");
        air.node('a').send(0);
        assertThat(air.run("BEACON|POLL|NULL|END|reports")).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                187-303 b BEACON>all
                319-383 b CF-POLL>a
                755 a reports b confirmed
                771-835 a NULL>b
                20731-20783 b CF-END>all 0
                25934-26050 b BEACON>all
                26066-26130 b CF-POLL>a
                26146-26210 a NULL>b
                26226-26278 b CF-END>all 0
                """);
    }

    @Test
    void aDeadCoordinatorCostsARoundForEachRequest() {
        Air air = coordinatedByB(1);
        air.node('b').switchOff();
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                199-267 a POLL-REQUEST>b 60
                355-423 a POLL-REQUEST>b 60
                520-588 a POLL-REQUEST>b 60
                633 a reports b failed (retries)
                """);
    }

    @Test
    void aCoordinatorThatOpensNoPeriodCostsARoundForEachWait() {
        Air air = coordinatedByB(1);
        air.node('b').legacy();
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                118-162 b ACK>a 0
                102564-102632 a POLL-REQUEST>b 60
                102648-102692 b ACK>a 0
                205092 a reports b failed (retries)
                """);
    }

    @ParameterizedTest
    @CsvSource({"150, false", "1000, true"})
    void aLifetimeEndsTheRequestOrTheWait(int lifetimeMicros, boolean answers) {
        Air air = coordinatedByB(1);
        if (answers) {
            air.node('b').legacy();
        } else {
            air.node('b').switchOff();
        }
        air.node('a').send(0, options -> options.lifetimeNanos = 1000L * lifetimeMicros);
        assertThat(air.run(" a ").lines())
                .containsExactly("34-102 a POLL-REQUEST>b 60", lifetimeMicros + " a reports b failed (lifetime)");
    }

    @Test
    void theCoordinatorsOwnMessagesTakeTheirTurnAmongTheOthers() {
        Air air = coordinatedByB(2);
        air.node('a').send(0);
        air.node('b').send(200);
        assertThat(air.run("BEACON|POLL|DATA|NULL|END")).isEqualTo("""
                34-102 a POLL-REQUEST>b 60
                187-303 b BEACON>all
                319-383 b CF-POLL>a
                399-595 a DATA>G #0
                931-995 a NULL>b
                1011-1207 b DATA>G #0
                1383-1435 b CF-END>all 0
                """);
    }

    @Test
    void aCoordinatorThatHasHeardAnotherBacksOff() {
        Air air = new Air(new ChainDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').send(100).send(5000);
        assertThat(air.run("BEACON|END")).isEqualTo("""
                25-141 a BEACON>all
                529-581 a CF-END>all 0
                624-740 x BEACON>all
                1128-1180 x CF-END>all 0
                5002-5118 x BEACON>all
                5506-5558 x CF-END>all 0
                """);
    }

    @Test
    void twoCoordinatorsThatCollideBackOff() {
        Air air = new Air(new ChainDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').draws(2, 0).draws(32, 31).send(0);
        assertThat(air.run("BEACON|END|reports")).isEqualTo("""
                25-141 a BEACON>all
                25-141 x BEACON>all
                466-518 a CF-END>all 0
                466-518 x CF-END>all 0
                689-805 a BEACON>all
                1177 a reports b confirmed
                1193-1245 a CF-END>all 0
                1423-1539 x BEACON>all
                1911 x reports b confirmed
                1927-1979 x CF-END>all 0
                """);
    }

    @Test
    void withNoMembersTheDataGoesOutOnce() {
        Air air = new Air(new ChainDescriptor(), 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                25-141 a BEACON>all
                157-353 a DATA>G #0
                353 a reports no members
                369-421 a CF-END>all 0
                """);
    }

    /** Three messages, 5 ms apart. The third finds the chains known. */
    private static Air threeMessages(int members) {
        Air air = new Air(new ChainDescriptor(), members);
        air.node('a').send(0).send(5000).send(10_000);
        return air;
    }

    /** Station b coordinates, and is one of a's members. */
    private static Air coordinatedByB(int members) {
        Air air = new Air(new ChainDescriptor(), members);
        air.nodes().forEach(node -> node.config.coordinator = B);
        return air;
    }
}
