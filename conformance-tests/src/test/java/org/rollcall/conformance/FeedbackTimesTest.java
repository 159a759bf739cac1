package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.scenario.Setup;

/** The exact times of lbp, lbp-i, dbp, pbp and nop. */
class FeedbackTimesTest {
    private static final String APPOINT_B = "appoint>b 60; 92 ack 0";
    private static final String LBP = "rts 332; 72 cts 272; 132 data 60; 344 ack 0";
    /** SIFS, a round trip of 6.7 us and the sensing time make 27, and the turnaround 29. */
    private static final String NO_LEADER = "rts 285; 85 data 60";

    @Test
    void lbpAppointsTheFirstMemberAndItAnswersForAll() {
        Timeline run = new Timeline("lbp", 3);
        run.setup.members = List.of(2, 1, 3);
        assertThat(run.run()).containsExactly("appoint>c 60; 92 ack 0", LBP);
        assertThat(run.total().outcomes()).containsEntry(Claim.PRESUMED, 3L);
    }

    @Test
    void aNakDestroysTheLeadersAck() {
        assertThat(new Timeline("lbp", 2).damaging("c data 1").run())
                .containsExactly(APPOINT_B, LBP + "; 344 nak 0", LBP);
    }

    @Test
    void aDamagedRtsDrawsAnNctsUnlessThatIsSwitchedOff() {
        assertThat(new Timeline("lbp", 2).damaging("c rts 1").run())
                .containsExactly(APPOINT_B, "rts 332; 72 cts 272; 72 ncts 0", LBP);
        assertThat(new Timeline("lbp", 2)
                        .with("ncts-on-damage", 0)
                        .damaging("c rts 1")
                        .run())
                .containsExactly(APPOINT_B, LBP);
    }

    @Test
    void aMemberThatHasTheMessageObjectsOnlyIfTheRtsHasNoNumber() {
        String[] damaged = {"c data 1", "b data 2"};
        assertThat(new Timeline("nop", 2).damaging(damaged).run())
                .containsExactly(NO_LEADER + "; 297 nak 0", NO_LEADER);
        String unnumbered = "rts 285; 81 data 60";
        assertThat(new Timeline("nop", 2)
                        .with("sequence-in-rts", 0)
                        .damaging(damaged)
                        .run())
                .containsExactly(unnumbered + "; 293 nak 0", unnumbered + "; 293 nak 0", unnumbered);
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "0, 1"})
    void dataWithoutItsRtsIsTakenUnlessThatIsSwitchedOff(int setting, long made) {
        Timeline run = new Timeline("nop", 2)
                .with("ncts-on-damage", 0)
                .with("data-without-rts", setting)
                .damaging("c rts 1");
        assertThat(run.run()).containsExactly(NO_LEADER);
        assertThat(run.total().deliveries().made()).isEqualTo(made);
    }

    @Test
    void aLeaderThatLeavesSaysSoAndAnotherIsElected() {
        Timeline run = new Timeline("lbp", 2);
        run.setup.leave(10 * Setup.MILLISECOND, 1).flow(0, Setup.GROUP, 100, Setup.once(20 * Setup.MILLISECOND));
        assertThat(run.run())
                .containsExactly(APPOINT_B, LBP, "leave 0", "election 0", "join 0", "appoint>c 60; 92 ack 0", LBP);
    }

    @Test
    void aStationThatJoinsSaysSo() {
        Timeline run = new Timeline("lbp", 2);
        run.setup.members = List.of(1);
        run.setup.join(10 * Setup.MILLISECOND, 2);
        assertThat(run.run()).containsExactly(APPOINT_B, LBP, "join 0");
    }

    @Test
    void aLegacyLeaderIsVotedOutAfterFourSilences() {
        Timeline run = new Timeline("lbp", 2);
        run.setup.overrides.put(1, Runs.protocol("plain"));
        assertThat(run.run())
                .containsExactly(
                        APPOINT_B,
                        "rts 332",
                        "rts 332",
                        "rts 332",
                        "rts 332",
                        "election 0",
                        "join 0",
                        "appoint>c 60; 92 ack 0",
                        LBP);
        assertThat(run.total().deliveries().made()).isEqualTo(2);
    }

    @Test
    void lbpINamesItsLeaderAndReplacesASilentOneFromItsList() {
        Timeline run = new Timeline("lbp-i", 3).with("patience", 2);
        run.setup.stop(0, 1);
        assertThat(run.run())
                .containsExactly("rts>b 332", "rts>b 332", "rts>c 332; 80 cts 272; 140 data 60; 352 ack 0");
    }

    /** The data reserves 31 slots more than an ACK needs. */
    @Test
    void inDbpTheShortestDelaySilencesTheRest() {
        Timeline run = new Timeline("dbp", 3);
        run.setup.flow(0, Setup.GROUP, 100, Setup.saturated(200));
        Set<String> allowed = IntStream.range(0, 32)
                .mapToObj(slot -> "; " + (297 + 9 * slot) + " ack " + (279 - 9 * slot))
                .flatMap(ack -> Stream.of(ack, ack.repeat(2), ack.repeat(3)))
                .map(acks -> "rts 564; 85 data 339" + acks)
                .collect(Collectors.toSet());
        assertThat(run.run()).isSubsetOf(allowed).hasSizeBetween(202, 225);
    }

    @Test
    void inDbpANakComesFirstAndCancelsEveryDelay() {
        assertThat(new Timeline("dbp", 2)
                        .with("slots", 200)
                        .damaging("c data 1")
                        .run())
                .first()
                .isEqualTo("rts 2076; 85 data 1851; 297 nak 0");
    }

    @Test
    void inPbpARoundWorksWhenExactlyOneMemberAnswers() {
        assertThat(new Timeline("pbp", 1).run()).containsExactly(NO_LEADER + "; 297 ack 0");
        assertThat(new Timeline("pbp", 2).with("chance", 100).run())
                .hasSize(7)
                .containsOnly(NO_LEADER + "; 297 ack 0; 297 ack 0");
        Timeline four = new Timeline("pbp", 4);
        four.setup.flow(0, Setup.GROUP, 100, Setup.saturated(3000));
        four.run();
        assertThat(four.total().repeats().get(0) / 3001.0).isCloseTo(Math.pow(0.75, 3), within(0.03));
    }

    @Test
    void inNopGarbledNaksCountAndAnNctsStopsTheData() {
        assertThat(new Timeline("nop", 2).damaging("b data 1", "c data 1").run())
                .containsExactly(NO_LEADER + "; 297 nak 0; 297 nak 0", NO_LEADER);
        assertThat(new Timeline("nop", 2).damaging("b rts 1").run()).containsExactly("rts 285; 72 ncts 0", NO_LEADER);
    }
}
