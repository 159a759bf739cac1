package org.rollcall.mac.multicast.gcrba;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

/** A concealed copy lasts 216 us, a request 64, and a block ack 76. */
class GcrBaSenderTest {
    private final Air air = new Air(new GcrBaDescriptor(), 2);

    @Test
    void itAgreesWithEachMemberFirstAndThenRepeatsOnlyTheGap() {
        air.damage("c A-MSDU 1").node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-118 a ADDBA>b 60 request #0
                134-178 b ACK>a 0
                221-305 b ADDBA>a 60 response
                321-365 a ACK>b 0
                408-492 a ADDBA>c 60 request #0
                508-552 c ACK>a 0
                595-679 c ADDBA>a 60 response
                695-739 a ACK>c 0
                782-998 a A-MSDU>concealed 576 #0
                1014-1230 a A-MSDU>concealed 344 #1
                1246-1310 a BAR>b 264 #0
                1326-1402 b BA>a 172 #0 has {0, 1}
                1418-1482 a BAR>c 92 #0
                1498-1574 c BA>a 0 #0 has {1}
                1574 a reports b confirmed, c confirmed
                1617-1833 a A-MSDU>concealed 172 #0 retry
                1849-1913 a BAR>c 92 #0
                1929-2005 c BA>a 0 #0 has {0, 1}
                2005 a reports b confirmed, c confirmed
                """);
        assertThat(air.node('c').delivered).containsExactly(100, 100);
    }

    @Test
    void aLegacyMemberKeepsFirstCopiesUnconcealedAndIsNotAskedAgainWhileItIsSetAside() {
        air.node('c').legacy();
        air.node('a').send(0).send(20_000).send(40_000);
        assertThat(air.run("request|DATA|MSDU|reports")).isEqualTo("""
                34-118 a ADDBA>b 60 request #0
                408-492 a ADDBA>c 60 request #0
                13606-13802 a DATA>G 172 #0
                13974 a reports b confirmed, c failed (retries)
                20002-20198 a DATA>G 172 #1
                20370 a reports b confirmed, c failed (retries)
                40002-40086 a ADDBA>c 60 request #2
                53200-53396 a DATA>G 172 #2
                53568 a reports b confirmed, c failed (retries)
                """);
        assertThat(air.node('c').delivered).hasSize(3);
    }

    @Test
    void aDeadMemberGetsOneAttemptInEachWindowWhileItIsSetAside() {
        air.node('c').switchOff();
        air.node('a').send(0, options -> options.retryLimit = 2).send(5000, options -> options.retryLimit = 2);
        assertThat(air.run("ADDBA>c|reports")).isEqualTo("""
                408-492 a ADDBA>c 60 request #0
                589-673 a ADDBA>c 60 request #0
                1129 a reports b confirmed, c failed (retries)
                5002-5086 a ADDBA>c 60 request #1
                5542 a reports b confirmed, c failed (retries)
                """);
    }

    @Test
    void aSilentMemberIsPolledAgainAndTheContentionWindowDoublesOnlyIfNobodyAnswered() {
        air.damage("b BAR 1", "b BAR 3").node('a').send(0);
        assertThat(air.run("BAR|BA>|reports")).isEqualTo("""
                34-118 a ADDBA>b 60 request #0
                221-305 b ADDBA>a 60 response
                408-492 a ADDBA>c 60 request #0
                595-679 c ADDBA>a 60 response
                1014-1078 a BAR>b 264 #0
                1103-1167 a BAR>c 175 #0
                1183-1259 c BA>a 83 #0 has {0}
                1302-1366 a BAR>b 92 #0
                1441-1505 a BAR>b 92 #0
                1521-1597 b BA>a 0 #0 has {0}
                1597 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aMemberThatStopsAnsweringLosesItsAgreement() {
        air.damage("c BAR 2", "c BAR 3")
                .node('a')
                .send(0, options -> options.retryLimit = 2)
                .send(5000);
        assertThat(air.run("request|BAR|reports")).isEqualTo("""
                34-118 a ADDBA>b 60 request #0
                408-492 a ADDBA>c 60 request #0
                1014-1078 a BAR>b 264 #0
                1186-1250 a BAR>c 92 #0
                1316-1380 a BAR>c 92 #0
                1403 a reports b confirmed, c failed (retries)
                5002-5086 a ADDBA>c 60 request #1
                5608-5672 a BAR>b 264 #1
                5780-5844 a BAR>c 92 #1
                5936 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void theRetryLimitBoundsTheRounds() {
        air.damage("c A-MSDU 1", "c A-MSDU 2").node('a').send(0, options -> options.retryLimit = 2);
        assertThat(air.run("MSDU|reports")).isEqualTo("""
                782-998 a A-MSDU>concealed 344 #0
                1385-1601 a A-MSDU>concealed 172 #0 retry
                1773 a reports b confirmed, c failed (retries)
                """);
    }

    @Test
    void theRtsGoesToTheMemberThatLackedMostAndNotBeforePollsAlone() {
        air.with("rts", 1).damage("c A-MSDU 1", "c BAR 3").node('a').send(0).send(5000);
        assertThat(air.run("RTS|MSDU|BAR")).isEqualTo("""
                782-834 a RTS>b 636
                910-1126 a A-MSDU>concealed 344 #0
                1142-1206 a BAR>b 264 #0
                1314-1378 a BAR>c 92 #0
                1513-1565 a RTS>c 464
                1641-1857 a A-MSDU>concealed 172 #0 retry
                1873-1937 a BAR>c 92 #0
                2012-2076 a BAR>c 92 #0
                5002-5054 a RTS>c 636
                5130-5346 a A-MSDU>concealed 344 #1
                5362-5426 a BAR>b 264 #1
                5534-5598 a BAR>c 92 #1
                """);
    }

    /** The second message leaves room in its burst for one poll only. */
    @Test
    void whatDoesNotFitInThreeMillisecondsWaitsForTheNextBurst() {
        air.node('a').send(0, GROUP, 1500).send(0, GROUP, 2000);
        assertThat(air.run("MSDU|BAR")).isEqualTo("""
                782-2866 a A-MSDU>concealed 0 #0
                2909-5661 a A-MSDU>concealed 172 #1
                5677-5741 a BAR>b 92 #0
                5876-5940 a BAR>c 92 #0
                """);
    }

    @Test
    void eachGroupHasAgreementsOfItsOwn() {
        air.node('b').memberOf(GROUP, GROUP + 1);
        air.node('a').send(0).send(3000, GROUP + 1, 100).send(6000).send(9000, GROUP + 1, 100);
        assertThat(air.run("request|reports")).isEqualTo("""
                34-118 a ADDBA>b 60 request #0
                408-492 a ADDBA>c 60 request #0
                1342 a reports b confirmed, c confirmed
                3002-3086 a ADDBA>b 60 request #0
                3764 a reports b confirmed
                6562 a reports b confirmed, c confirmed
                9390 a reports b confirmed
                """);
    }

    /** The second message comes during the first's polls. */
    @Test
    void aMessageThatComesAfterThePollsBeginWaitsForTheNextWindow() {
        air.damage("c A-MSDU 1").node('a').send(0).send(1100);
        assertThat(air.run("MSDU").lines().map(line -> line.substring(line.indexOf('#'))))
                .containsExactly("#0", "#0 retry", "#1");
    }

    @Test
    void aWindowWithNoMembersIsNotConcealed() {
        air.node('a').send(0, GROUP + 1, 100);
        assertThat(air.run("DATA|MSDU")).isEqualTo("34-230 a DATA>H 0 #0\n");
    }

    @Test
    void anAnswerWipesOutAMembersEarlierSilences() {
        air.damage("c BAR 2", "c BAR 5")
                .node('a')
                .send(0, options -> options.retryLimit = 2)
                .send(5000, options -> options.retryLimit = 2);
        assertThat(air.run("reports").lines()).hasSize(2).allMatch(line -> line.endsWith("c confirmed"));
    }
}
