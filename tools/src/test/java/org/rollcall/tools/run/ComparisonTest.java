package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rollcall.tools.process.Workers;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ComparisonTest {
    private final List<Double> shown = new ArrayList<>();
    private final CompletableFuture<Boolean> secondIsThere = new CompletableFuture<>();
    private final AtomicInteger attempts = new AtomicInteger();

    @Test
    void resultsKeepTheirOrderWhicheverRunEndsFirst() {
        assertThat(compare(2, true, List.of(this::awaitSecond, progress -> "second", progress -> {
                    progress.accept(1);
                    secondIsThere.complete(true);
                    return "third";
                })))
                .containsExactly("first", "second", "third");
        assertThat(shown).containsExactly(0.5 / 3, 1.5 / 3, 2.0 / 3);
    }

    @Test
    void withOneJobOrNoRoomAllRunOnTheCallingThread() {
        Comparison.Run<String> run = progress -> {
            progress.accept(1);
            return Thread.currentThread().getName();
        };
        String caller = Thread.currentThread().getName();
        assertThat(compare(1, true, List.of(run, run, run))).containsOnly(caller);
        assertThat(compare(3, false, List.of(run, run, run))).containsOnly(caller);
    }

    @Test
    void theFailureIsThatOfTheEarliestRunThatFails() {
        Comparison.Run<String> first = progress -> {
            throw new IllegalStateException(awaitSecond(progress));
        };
        Comparison.Run<String> second = progress -> {
            secondIsThere.complete(true);
            throw new IllegalStateException("second");
        };
        assertThatThrownBy(() -> compare(2, true, List.of(first, second))).hasMessage("first");
    }

    @Test
    void aFailureStopsTheLaterRunsAndBeginsNoMore() {
        Comparison.Run<String> first = progress -> {
            throw new IllegalStateException(awaitSecond(progress));
        };
        Comparison.Run<String> endless = progress -> {
            attempts.incrementAndGet();
            secondIsThere.complete(true);
            while (true) {
                progress.accept(0.5);
                Thread.onSpinWait();
            }
        };
        assertThatThrownBy(() -> compare(2, true, List.of(first, endless, endless)))
                .hasMessage("first");
        assertThat(attempts).hasValue(1);
    }

    @Test
    void aRunThatLacksMemoryBesideAnotherIsDoneAgainAlone() {
        Comparison.Run<String> large = progress -> {
            attempts.incrementAndGet();
            if (secondIsThere.complete(true)) {
                throw new OutOfMemoryError();
            }
            return "second";
        };
        assertThat(compare(2, true, List.of(this::awaitSecond, large, progress -> "third")))
                .containsExactly("first", "second", "third");
        assertThat(attempts).hasValue(2);
    }

    @Test
    void aRunThatLacksMemoryAloneIsNotTriedAgain() {
        Comparison.Run<String> large = progress -> {
            attempts.incrementAndGet();
            throw new OutOfMemoryError();
        };
        assertThatThrownBy(() -> compare(2, true, List.of(large, large))).isInstanceOf(OutOfMemoryError.class);
        assertThat(attempts).hasValue(1);
    }

    private String awaitSecond(DoubleConsumer progress) {
        progress.accept(0.5);
        secondIsThere.join();
        progress.accept(1);
        return "first";
    }

    private List<String> compare(int jobs, boolean hasRoom, List<Comparison.Run<String>> runs) {
        return new Comparison<>(runs, new Workers(jobs), shown::add, () -> hasRoom).run();
    }
}
