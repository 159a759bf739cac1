package org.rollcall.mac.multicast.bmmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.SendOptions;

/** SIFS 16, PIFS 25, RTS 52, CTS, RAK and ACK 44; the data, of 100 bytes, lasts 196. */
class BmmmSenderTest {
    private final Bench bench = new Bench();
    private final SendOptions options = new SendOptions();

    BmmmSenderTest() {
        bench.protocol = new Bmmm(0);
    }

    // RTS 34-86 CTS 102-146 RTS 162-214 CTS 230-274 DATA 290-486 RAK 502-546 ACK 562-606 RAK 622-666 ACK 682-726
    @Test
    void oneContentionServesEveryMemberAndEachDurationPointsToTheEnd() {
        assertThat(bench.members(B, C)
                        .answering(frame -> true)
                        .send(0, GROUP, 100)
                        .run())
                .containsExactly("34 RTS B 640", "162 RTS C 512", "290 DATA G 240 #0", "502 RAK B 180", "622 RAK C 60");
        assertThat(bench.outcomes).containsExactly("726: B confirmed, C confirmed");
    }

    /** B is silent in the first round. The data announces 691, and both RAKs point there. */
    @Test
    void silenceCostsPifsAndTheNextRoundIsForTheSilentAlone() {
        bench.members(B, C).answering(frame -> frame.frame().receiver() == C || frame.start() > 700);
        assertThat(bench.drawsHighest(1).send(0, GROUP, 100).run())
                .containsExactly(
                        "34 RTS B 640",
                        "111 RTS C 512",
                        "239 DATA G 240 #0",
                        "451 RAK B 180",
                        "520 RAK C 111",
                        "937 RTS B 392",
                        "1065 DATA G 120 #0 retry",
                        "1277 RAK B 60");
        assertThat(bench.outcomes).containsExactly("1381: B confirmed, C confirmed");
    }

    @Test
    void withNoCtsThereIsNoDataAndTheRetryLimitEndsIt() {
        bench.config.retryLimit = 3;
        assertThat(bench.members(B)
                        .drawsHighest(3)
                        .send(0, GROUP, 100)
                        .send(0, Address.BROADCAST, 0, plain())
                        .run())
                .containsExactly("34 RTS B 392", "422 RTS B 392", "1098 RTS B 392", "1342 DATA all 0 #0");
        assertThat(bench.outcomes).startsWith("1173: B retries");
    }

    @Test
    void aDeadMemberIsNamedAndTheOthersStayConfirmed() {
        bench.members(B, C, D)
                .answering(frame -> frame.frame().receiver() != D)
                .send(0, GROUP, 100)
                .run();
        assertThat(bench.outcomes).singleElement().asString().endsWith("B confirmed, C confirmed, D retries");
    }

    @Test
    void aDamagedReplyKeepsItsPlaceInTheTimetable() {
        bench.members(B, C).answering(frame -> frame.start() > 100).hearDamaged(102, 146);
        assertThat(bench.send(0, GROUP, 100).run()).startsWith("34 RTS B 640", "162 RTS C 512", "290 DATA G 240 #0");
    }

    @Test
    void anAckThatDoesNotFollowFromTheRakConfirmsNobody() {
        bench.config.retryLimit = 1;
        bench.members(B)
                .answering(frame -> frame.frame().kind() == FrameKind.RTS)
                .hear(434, ack(A, 120));
        assertThat(bench.send(0, GROUP, 100).run()).endsWith("374 RAK B 60");
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }

    /** 900 m away: 6.004 us there and back, more than PIFS leaves room for. */
    @Test
    void aFarMemberIsWaitedForAndItsDelayIsReserved() {
        bench.station().addNeighbor(B, 54_000, 72_000);
        bench.station().setMember(B, GROUP, true);
        bench.peers = frame -> {
            if (frame.frame().receiver() == B) {
                bench.answer(frame, 6.004);
            }
        };
        assertThat(bench.send(0, GROUP, 100).run())
                .containsExactly("34 RTS B 405", "168.004 DATA G 127 #0", "380.004 RAK B 67");
        assertThat(bench.outcomes).containsExactly("490.008: B confirmed");
    }

    /** Each member takes 1,304 us and the data 12,426, so 15 fit in a Duration. */
    @Test
    void aBatchThatIsTooLongIsSplitWithoutDoublingTheWindow() {
        bench.phy = Phy.of(Standard.DOT11B);
        bench.members(LongStream.range(B, B + 30).toArray()).answering(frame -> true);
        bench.drawsHighest(1).send(0, GROUP, 1500).run();
        assertThat(bench.sent).hasSize(62);
        assertThat(bench.sent.get(0).frame().duration()).isEqualTo(15 * 1304 + 12_426 - 362);
        assertThat(bench.sent.get(31).frame().duration()).isEqualTo(15 * 1304 + 12_426 - 362);
        assertThat(bench.sent.get(31).start() - bench.sent.get(30).end()).isEqualTo(10 + 304 + 50 + 31 * 20);
        assertThat(bench.outcomes.get(0).split("confirmed", -1)).hasSize(31);
    }

    @Test
    void aRoundOfSeveralBatchesIsOneAttempt() {
        bench.protocol = new Bmmm(1);
        bench.config.retryLimit = 2;
        bench.members(B, C).send(0, GROUP, 100).run();
        assertThat(bench.sent).extracting(sent -> sent.frame().receiver()).containsExactly(B, C, B, C);
    }

    /** Eleven silent members leave the first batch's end 561 ahead, where the short second batch would end too. */
    @Test
    void noBatchAnnouncesAnEndThatAnEarlierOneDid() {
        options.quorum = 1;
        SendOptions onlyB = new SendOptions();
        onlyB.expected = new long[] {B};
        onlyB.expectedCount = 1;
        onlyB.onlyExpected = true;
        bench.members(LongStream.range(B, B + 12).toArray())
                .answering(frame -> frame.frame().receiver() == B);
        bench.send(0, GROUP, 0, options).send(0, GROUP, 0, onlyB).run();
        List<Double> ends = announcedEnds();
        // Twice what a member allows for: 2 us of rounding, and the drift over the first reservation of 1.4 ms.
        assertThat(ends).containsExactly(ends.get(0), ends.get(0) + 11);
    }

    /** Twice a member's allowance over 3.6 ms is 18.5 us. Then come 1 us of rounding, and the drift over 728 us of data. */
    @Test
    void theGapBetweenTwoAnnouncedEndsGrowsWithTheDriftOverTheData() {
        options.quorum = 1;
        SendOptions onlyB = new SendOptions();
        onlyB.expected = new long[] {B};
        onlyB.expectedCount = 1;
        onlyB.onlyExpected = true;
        bench.members(LongStream.range(B, B + 30).toArray())
                .answering(frame -> frame.frame().receiver() == B);
        bench.send(0, GROUP, 0, options).send(0, GROUP, 500, onlyB).run();
        List<Double> ends = announcedEnds();
        assertThat(ends).containsExactly(ends.get(0), ends.get(0) + 21);
    }

    /** Each ACK is 2 us late. After eight of them the last RAK has just room for its ACK, and after nine it has none. */
    @ParameterizedTest
    @CsvSource({"9, confirmed", "10, retries"})
    void noRakIsSentOnceLateRepliesHaveUsedUpTheReservation(int members, String lastOutcome) {
        bench.config.retryLimit = 1;
        bench.members(LongStream.range(B, B + members).toArray()).peers = frame -> {
            if (frame.frame().receiver() != GROUP) {
                bench.answer(frame, 2);
            }
        };
        assertThat(bench.send(0, GROUP, 100).run())
                .filteredOn(frame -> frame.contains("RAK"))
                .hasSize(9);
        assertThat(bench.outcomes).singleElement().asString().endsWith(lastOutcome);
    }

    @Test
    void aCtsForAnotherStationLetsNoDataGo() {
        bench.config.retryLimit = 1;
        assertThat(bench.members(B)
                        .hear(102, Bench.cts(C, 0))
                        .send(0, GROUP, 100)
                        .run())
                .containsExactly("34 RTS B 392");
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }

    @Test
    void aQuorumEndsTheRoundsAndLeavesTheRestAsSent() {
        options.quorum = 1;
        bench.members(B, C)
                .answering(frame -> frame.frame().receiver() == C)
                .send(0, GROUP, 100, options)
                .run();
        assertThat(bench.outcomes).containsExactly("624: B sent, C confirmed");
    }

    @Test
    void aLifetimeEndsTheRoundsAndKeepsWhatWasConfirmed() {
        options.lifetimeNanos = 300_000;
        bench.members(B, C)
                .answering(frame -> frame.frame().receiver() == C)
                .send(0, GROUP, 100, options)
                .run();
        assertThat(bench.outcomes).containsExactly("624: B lifetime, C confirmed");
    }

    @Test
    void withNoMembersTheDataGoesOutOnce() {
        assertThat(bench.send(0, GROUP, 100).run()).containsExactly("34 DATA G 0 #0");
        assertThat(bench.outcomes).containsExactly("230: ");
    }

    @Test
    void afterARestartOnlyMembersThatWereResetAreAsked() {
        bench.config.restarted = true;
        bench.config.retryLimit = 1;
        bench.members(B, C).answering(frame -> frame.frame().receiver() == C).send(0, GROUP, 100);
        assertThat(bench.run())
                .containsExactly(
                        "34 RESET B 60 #0", "181 RESET C 60 #0", "343 RTS C 392", "471 DATA G 120 #0", "683 RAK C 60");
        assertThat(bench.outcomes).containsExactly("787: B retries, C confirmed");
    }

    private List<Double> announcedEnds() {
        return bench.sent.stream()
                .filter(sent -> sent.frame().kind() == FrameKind.DATA)
                .map(sent -> sent.end() + sent.frame().duration())
                .toList();
    }

    private SendOptions plain() {
        options.reliable = false;
        return options;
    }
}
