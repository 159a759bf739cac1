package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.window.Places;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.WindowBench;

/** The planner with no framing at all. A repair takes 100 ns and one more for each byte, and a call 200. */
class RepairPlannerTest implements Link {
    private static final long SECOND = 1_000_000_000;

    private final WindowBench bench = new WindowBench(32, 3, B, C, D);
    private final RepairQueue repairs = new RepairQueue(bench.window, new ErasureCode(), 1000);
    private RepairPlanner planner = new RepairPlanner(bench.window, repairs, this, 75);
    private boolean exposed;
    private long nowNanos;

    @Override
    public int repairNanos(int symbolBytes) {
        return 100 + symbolBytes;
    }

    @Override
    public int callNanos() {
        return 200;
    }

    @Override
    public boolean isExposed(Recipient member) {
        return exposed;
    }

    @Test
    void aRoundEndsWhenNobodyIsDueAndTheNextMendsTheLargestLack() {
        send(8, options -> {});
        answer(B, 1);
        planner.onAnswer(bench.member(C), Places.of(3, 4, 5, 6, 7), 3, 0);
        assertThat(planner.advance(0)).isFalse();
        answer(D, 0);
        assertThat(planner.advance(0)).isTrue();
        assertThat(repairs.codedDue()).isEqualTo(3);
        assertThat(bench.roll.markOpenDue()).isEqualTo(2);
        assertThat(bench.outcomes()).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "0, 4"})
    void aQuorumNeedsRepairsOnlyForTheMembersThatLackLeast(int quorum, int coded) {
        send(8, options -> options.quorum = quorum);
        planner.onAnswer(bench.member(B), Places.of(), 4, 0);
        planner.onAnswer(bench.member(C), Places.of(), 1, 0);
        planner.onAnswer(bench.member(D), Places.of(), 2, 0);
        planner.advance(0);
        assertThat(repairs.codedDue()).isEqualTo(coded);
    }

    @Test
    void aMemberThatCannotDecodeGetsRepeatsBesideTheOthersCodedRepairs() {
        send(8, options -> {});
        planner.onAnswer(bench.member(B), Places.of(0, 2, 4, 5, 6, 7), RepairReceiver.CANNOT_DECODE, 0);
        planner.onAnswer(bench.member(C), Places.below(7), 1, 0);
        planner.onAnswer(bench.member(D), Places.of(0, 1, 2, 3, 4, 5, 7), 1, 0);
        planner.advance(0);
        assertThat(Places.in(repairs.repeatsDue())).containsExactly(1, 3);
        assertThat(repairs.codedDue()).isOne();
    }

    @Test
    void plainRepeatsGoWhereTheyCostNoMore() {
        send(4, options -> {});
        answer(B, 2);
        answer(C, 0);
        answer(D, 0);
        planner.advance(0);
        assertThat(Places.in(repairs.repeatsDue())).containsExactly(2, 3);
        assertThat(repairs.codedDue()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"15, false, 2", "16, false, 4", "32, false, 6", "15, true, 8"})
    void silenceIsBorneLongerForALargeWindowOrAnExposedMemberButNotOnceItHasBeenSetAside(
            int messages, boolean isExposed, int calls) {
        exposed = isExposed;
        send(messages, options -> options.retryLimit = 2);
        assertThat(callsUntilFailed(B)).isEqualTo(calls);
        bench.window.giveUp();
        nowNanos = SECOND;
        send(messages, options -> options.retryLimit = 2);
        assertThat(callsUntilFailed(B)).isEqualTo(2);
    }

    /** The budget is what the weakest loss needs, but at least one retry limit's repeats, and at most that many a message. */
    @ParameterizedTest
    @CsvSource({"20, 2, 4", "0, 4, 3", "75, 2, 16", "75, 7, 48"})
    void aWindowHasABudgetOfRepairs(int weakestPercent, int retryLimit, int budget) {
        planner = new RepairPlanner(bench.window, repairs, this, weakestPercent);
        send(16, options -> options.retryLimit = retryLimit);
        do {
            takeAll();
            List.of(B, C, D).forEach(member -> planner.onAnswer(bench.member(member), Places.of(), 1, 0));
        } while (planner.advance(0));
        assertThat(repairs.taken()).isEqualTo(budget);
        assertThat(bench.outcomes()).hasSize(16).containsOnly("B retries, C retries, D retries");
    }

    @ParameterizedTest
    @CsvSource({"8, false, 999999999, false", "8, false, 1000000000, true", "7, false, 0, true", "8, true, 0, true"})
    void aWeakMemberGetsNoRepairsForASecondUnlessItsLossSaidLittle(
            int messages, boolean isExposed, long laterNanos, boolean isRepaired) {
        exposed = isExposed;
        findWeak(messages);
        nowNanos = laterNanos;
        send(8, options -> {});
        answer(B, 1);
        assertThat(bench.roll.isOpen(bench.member(B))).isEqualTo(isRepaired);
    }

    @Test
    void aWholeWindowAtTheFirstCallShowsThatAMemberIsWeakNoLonger() {
        findWeak(8);
        send(8, options -> {});
        answer(B, 0);
        bench.window.giveUp();
        send(8, options -> {});
        answer(B, 1);
        assertThat(bench.roll.isOpen(bench.member(B))).isTrue();
    }

    /** It rises by one step, and by 36 * 2 / (2 * 3 * 3) for a lack that all three had. */
    @Test
    void onlyTheFirstAnswersOfAWindowTeachTheForecast() {
        send(16, options -> {});
        for (int round = 0; round < 2; round++) {
            List.of(B, C, D).forEach(member -> answer(member, 12));
            planner.advance(0);
        }
        bench.window.giveUp();
        send(16, options -> {});
        assertThat(repairs.codedDue()).isEqualTo(5);
        assertThat(repairs.repeatsDue().isEmpty()).isTrue();
    }

    @Test
    void aMessageThatComesAfterTheWindowIsClosedWaitsForTheNext() {
        send(2, options -> {});
        bench.add(1);
        assertThat(bench.window.span()).isEqualTo(2);
    }

    private void findWeak(int messages) {
        send(messages, options -> options.retryLimit = 1);
        answer(B, messages);
        answer(C, 0);
        answer(D, 0);
        assertThat(planner.advance(0)).isFalse();
    }

    private void send(int messages, Consumer<SendOptions> settings) {
        bench.add(messages, settings);
        assertThat(planner.openWindow()).isTrue();
        planner.closeWindow();
        bench.markAllSent();
    }

    /** The member lacks the last so many messages. */
    private void answer(long member, int lack) {
        planner.onAnswer(bench.member(member), Places.below(bench.window.span() - lack), lack, nowNanos);
    }

    private void takeAll() {
        while (repairs.mostDue() > 0) {
            repairs.take();
        }
    }

    private int callsUntilFailed(long member) {
        int calls = 1;
        while (planner.onSilence(bench.member(member), nowNanos)) {
            calls++;
        }
        return calls;
    }
}
