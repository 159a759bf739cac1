package org.rollcall.mac.multicast.lbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.Injected.action;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.frame.CodePoints;

class LbpTest {
    @Test
    void theFirstMemberIsAppointedOnceAndAnswersForAll() {
        Air air = new Air(new LbpDescriptor(), 2);
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-110 a APPOINT>b 60
                126-170 b ACK>a 0
                213-269 a RTS>G 332 #0
                285-329 b CTS>a 272
                345-541 a DATA>G 60 #0
                557-601 b ACK>a 0
                601 a reports b presumed, c presumed
                644-700 a RTS>G 332 #1
                716-760 b CTS>a 272
                776-972 a DATA>G 60 #1
                988-1032 b ACK>a 0
                1032 a reports b presumed, c presumed
                """);
        assertThat(air.node('c').delivered).hasSize(2);
    }

    @Test
    void aNakDestroysTheLeadersAck() {
        Air air = new Air(new LbpDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-110 a APPOINT>b 60
                126-170 b ACK>a 0
                213-269 a RTS>G 332 #0
                285-329 b CTS>a 272
                345-541 a DATA>G 60 #0
                557-601 b ACK>a 0
                557-601 c NAK>a 0
                653-709 a RTS>G 332 #0
                725-769 b CTS>a 272
                785-981 a DATA>G 60 #0 retry
                997-1041 b ACK>a 0
                1041 a reports b presumed, c presumed
                """);
    }

    @Test
    void aDamagedRtsDrawsAnNcts() {
        Air air = new Air(new LbpDescriptor(), 2).damage("c RTS 1");
        air.node('a').send(0);
        assertThat(air.run("RTS|CTS|reports")).isEqualTo("""
                213-269 a RTS>G 332 #0
                285-329 b CTS>a 272
                285-329 c NCTS>c 0
                381-437 a RTS>G 332 #0
                453-497 b CTS>a 272
                769 a reports b presumed, c presumed
                """);
    }

    @Test
    void theNctsForADamagedRtsCanBeSwitchedOff() {
        Air air = new Air(new LbpDescriptor(), 2).with("ncts-on-damage", 0).damage("c RTS 1");
        air.node('a').send(0);
        assertThat(air.run("RTS|CTS|reports")).isEqualTo("""
                213-269 a RTS>G 332 #0
                285-329 b CTS>a 272
                601 a reports b presumed, c presumed
                """);
    }

    @Test
    void aMemberWhoseNavIsSetSendsAnNcts() {
        Air air = new Air(new LbpDescriptor(), 2).setNav('c', 400);
        air.node('a').send(100);
        assertThat(air.run("a RTS|CTS>a")).isEqualTo("""
                281-337 a RTS>G 332 #0
                353-397 b CTS>a 272
                353-397 c NCTS>a 0
                449-505 a RTS>G 332 #0
                521-565 b CTS>a 272
                """);
    }

    @Test
    void aLeaderWhoseNavIsSetIsSilent() {
        Air air = new Air(new LbpDescriptor(), 2).setNav('b', 400);
        air.node('a').send(100);
        assertThat(air.run("a RTS|CTS>a")).isEqualTo("""
                281-337 a RTS>G 332 #0
                434-490 a RTS>G 332 #0
                506-550 b CTS>a 272
                """);
    }

    @Test
    void aLeaderThatLeavesSaysSoAndAnotherIsElected() {
        Air air = new Air(new LbpDescriptor(), 2);
        air.node('b').at(1000, station -> station.leave(GROUP));
        air.node('a').send(0).send(2000);
        assertThat(air.run("APPOINT|LEAVE|ELECTION|JOIN|CTS")).isEqualTo("""
                34-110 a APPOINT>b 60
                285-329 b CTS>a 272
                1002-1070 b LEAVE>G 0
                2002-2070 a ELECTION>G 0
                2113-2181 c JOIN>G 0
                2224-2300 a APPOINT>c 60
                2475-2519 c CTS>a 272
                """);
    }

    @Test
    void aMemberThatDoesNotLeadLeavesInSilence() {
        Air air = new Air(new LbpDescriptor(), 2);
        air.node('c').at(1000, station -> station.leave(GROUP));
        air.node('a').send(0).send(2000);
        assertThat(air.run("APPOINT|LEAVE|ELECTION|JOIN|CTS")).isEqualTo("""
                34-110 a APPOINT>b 60
                285-329 b CTS>a 272
                2074-2118 b CTS>a 272
                """);
    }

    @Test
    void onlyTheLeadersOwnLeaveEndsItsLeadership() {
        Air air = new Air(new LbpDescriptor(), 2);
        air.node('c')
                .inject(1000, action(CodePoints.ACTION_LEAVE, GROUP, C))
                .inject(1100, action(CodePoints.ACTION_JOIN, GROUP, B))
                .inject(1200, action(CodePoints.ACTION_LEAVE, GROUP + 1, B));
        air.node('a').send(0).send(2000);
        assertThat(air.run("APPOINT|ELECTION|CTS")).isEqualTo("""
                34-110 a APPOINT>b 60
                285-329 b CTS>a 272
                2074-2118 b CTS>a 272
                """);
    }

    @Test
    void aStationThatJoinsLaterSaysSoOnce() {
        Air air = new Air(new LbpDescriptor(), 1);
        air.node('c').at(100, station -> {
            station.join(GROUP);
            station.join(GROUP + 1);
        });
        assertThat(air.run()).isEqualTo("""
                102-170 c JOIN>G 0
                213-281 c JOIN>H 0
                """);
    }

    /** The leader is an ordinary station, which acknowledges its appointment and no more. */
    @Test
    void aSilentLeaderIsVotedOutWhenPatienceEnds() {
        Air air = new Air(new LbpDescriptor(), 2).with("patience", 2);
        air.node('b').legacy();
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-110 a APPOINT>b 60
                126-170 b ACK>a 0
                213-269 a RTS>G 332 #0
                366-422 a RTS>G 332 #0
                537-605 a ELECTION>G 0
                648-716 c JOIN>G 0
                777-853 a APPOINT>c 60
                869-913 c ACK>a 0
                956-1012 a RTS>G 332 #0
                1028-1072 c CTS>a 272
                1088-1284 a DATA>G 60 #0
                1300-1344 c ACK>a 0
                1344 a reports b presumed, c presumed
                """);
    }

    @Test
    void anAnswerRenewsThePatience() {
        Air air = new Air(new LbpDescriptor(), 2).with("patience", 2).miss("b RTS 1", "b RTS 3");
        air.node('a').send(0).send(0);
        assertThat(air.run("RTS|ELECTION")).isEqualTo("""
                213-269 a RTS>G 332 #0
                366-422 a RTS>G 332 #0
                797-853 a RTS>G 332 #1
                950-1006 a RTS>G 332 #1
                """);
    }

    @Test
    void theFirstToAskIsAppointedAndTheOthersStopAsking() {
        Air air = new Air(new LbpDescriptor(), 3);
        air.node('b').switchOff();
        air.node('c').draws(16, 9);
        air.node('d').draws(16, 2);
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-110 a APPOINT>b 60
                207-283 a APPOINT>b 60
                371-439 a ELECTION>G 0
                491-559 d JOIN>G 0
                602-678 a APPOINT>d 60
                694-738 d ACK>a 0
                781-837 a RTS>G 332 #0
                853-897 d CTS>a 272
                913-1109 a DATA>G 60 #0
                1125-1169 d ACK>a 0
                1169 a reports b presumed, c presumed, d presumed
                """);
    }

    /** It lasts 15 slots, and 16 times a JOIN of 68 us with its EIFS of 94. A JOIN for another group is no answer. */
    @Test
    void anElectionThatNobodyAnswersCostsARound() {
        Air air = new Air(new LbpDescriptor(), 1);
        air.node('b')
                .switchOff()
                .inject(1000, action(CodePoints.ACTION_JOIN, GROUP + 1, B))
                .inject(1100, action(CodePoints.ACTION_JOIN, GROUP, A))
                .inject(1200, action(CodePoints.ACTION_JOIN, GROUP, GROUP));
        air.node('a').memberOf(GROUP + 1).send(0).config.retryLimit = 2;
        assertThat(air.run(" a ")).isEqualTo("""
                34-110 a APPOINT>b 60
                207-283 a APPOINT>b 60
                371-439 a ELECTION>G 0
                3166 a reports b failed (retries)
                """);
    }

    @ParameterizedTest
    @CsvSource({"160, 1", "360, 2", "1000, 3"})
    void aLifetimeEndsAnAppointmentOrAnElection(int lifetimeMicros, int frames) {
        Air air = new Air(new LbpDescriptor(), 1);
        air.node('b').switchOff();
        air.node('a').send(0, options -> options.lifetimeNanos = 1000L * lifetimeMicros).config.retryLimit = 2;
        assertThat(air.run().lines()).hasSize(frames + 1).endsWith(lifetimeMicros + " a reports b failed (lifetime)");
    }

    @Test
    void aGroupThatTakesOverAnothersPlaceGetsItsOwnFirstLeader() {
        Air air = new Air(new LbpDescriptor(), 2);
        air.node('c').memberOf().at(0, station -> station.join(GROUP + 1));
        air.node('a').config.maxGroups = 1;
        air.node('a')
                .send(0)
                .at(1000, station -> {
                    station.setMember(B, GROUP, false);
                    station.setMember(C, GROUP + 1, true);
                })
                .send(1000, GROUP + 1, 100);
        assertThat(air.run("APPOINT|ELECTION|CTS")).isEqualTo("""
                34-110 a APPOINT>b 60
                285-329 b CTS>a 272
                1173-1249 a APPOINT>c 60
                1424-1468 c CTS>a 272
                """);
    }

    @Test
    void withNoMembersThereIsNoLeaderAndTheDataGoesOutOnce() {
        Air air = new Air(new LbpDescriptor(), 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 0 #0
                230 a reports no members
                """);
    }
}
