package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowTest {
    private final WindowBench bench = new WindowBench(4, 4, B);
    private final Window window = bench.window;

    @ParameterizedTest
    @CsvSource({"1, 1", "639999, 1", "640000, 2", "960000, 3"})
    void theFirstCopiesTakeAtMostAQuarterOfALifetime(long lifetimeNanos, int span) {
        for (int each = 0; each < 4; each++) {
            bench.add(1, options -> options.lifetimeNanos = lifetimeNanos);
        }
        window.open();
        assertThat(window.span()).isEqualTo(span);
    }

    @Test
    void anotherRetryLimitEndsTheRunAndAWaitingMessageCanBeWithdrawn() {
        bench.add(1).window.open();
        bench.add(3, options -> options.retryLimit = 1);
        assertThat(window.span()).isOne();
        assertThat(window.open()).isFalse();
        window.withdraw(bench.message(2));
        window.withdraw(bench.message(0));
        assertThat(window.open()).isTrue();
        assertThat(List.of(window.firstOrdinal(), window.firstNumber(), window.span(), window.retryLimit()))
                .containsExactly(1, 1, 3, 1);
        assertThat(Places.in(window.live())).containsExactly(0, 2);
    }

    @Test
    void aMessageForAnotherGroupWaitsWithoutEndingTheRun() {
        bench.add(1).add(1, GROUP + 1, 0, options -> {}).add(1).window.open();
        assertThat(List.of(window.get(0), window.get(1))).containsExactly(bench.message(0), bench.message(2));
        window.giveUp();
        window.open();
        assertThat(window.group()).isEqualTo(GROUP + 1);
        assertThat(window.span()).isOne();
    }

    @Test
    void aRunEndsAtItsCapacityOrWhenItIsClosed() {
        bench.add(3).window.open();
        window.finish(0);
        bench.add(2);
        assertThat(Places.in(window.unsent())).containsExactly(1, 2, 3);
        window.giveUp();
        window.open();
        window.close();
        bench.add(1);
        assertThat(List.of(window.firstNumber(), window.span())).containsExactly(4, 1);
    }

    @Test
    void aMessageWithNobodyToAskEndsOnlyOnceItIsSent() {
        bench.add(2, GROUP + 1, 0, options -> {}).window.open();
        window.markSent(1);
        window.finishServed();
        assertThat(Places.in(window.live())).containsExactly(0);
        assertThat(bench.outcomes()).hasSize(1);
    }

    @Test
    void itIsNoLargerThanTheStationsQueueAndAStationThatSendsNothingHasNoRoll() {
        assertThat(new Window(128, 5, 3).capacity()).isEqualTo(5);
        assertThat(new Window(1, 5, 3).roll().capacity()).isEqualTo(3);
        assertThat(new Window(8, 0, 3).roll().capacity()).isZero();
        assertThatIllegalArgumentException().isThrownBy(() -> new Window(129, 200, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> new Window(0, 200, 3));
    }
}
