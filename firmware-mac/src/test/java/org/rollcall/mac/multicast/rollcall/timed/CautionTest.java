package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.protocol.NextWindow;

class CautionTest {
    private final AirShare share = new AirShare(A, TimedLink.CEILING_PERCENT, 0);
    private final Caution caution = new Caution(share);

    @Test
    void amongFewSendersAFailureDoublesTheWindowAndASuccessResetsIt() {
        assertThat(List.of(caution.next(true, false), caution.next(false, false)))
                .containsExactly(NextWindow.DOUBLE, NextWindow.RESET);
    }

    @ParameterizedTest
    @CsvSource({"false, DOUBLE", "true, KEEP"})
    void aSenderThatIsAloneStopsDoublingInAnOutage(boolean isAlone, NextWindow last) {
        assertThat(bursts(300, true, isAlone)).startsWith(NextWindow.DOUBLE).endsWith(last);
    }

    @Test
    void amongManySendersTheWindowWidensAndStaysWideThroughSuccessesAndTheCoresReset() {
        IntStream.rangeClosed(1, 40).forEach(other -> share.onFirstCopy(A + other, 1, 0));
        List<NextWindow> widening = bursts(10, false, false);
        assertThat(widening)
                .startsWith(NextWindow.DOUBLE)
                .endsWith(NextWindow.KEEP)
                .doesNotContain(NextWindow.RESET);
        caution.onReset();
        assertThat(bursts(10, false, false)).isEqualTo(widening);
    }

    private List<NextWindow> bursts(int count, boolean hasFailed, boolean isAlone) {
        return Stream.generate(() -> caution.next(hasFailed, isAlone))
                .limit(count)
                .toList();
    }
}
