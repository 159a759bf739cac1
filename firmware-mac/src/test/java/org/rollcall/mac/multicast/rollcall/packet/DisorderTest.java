package org.rollcall.mac.multicast.rollcall.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisorderTest {
    private final Disorder disorder = new Disorder();

    @ParameterizedTest
    @CsvSource({"1, -1, 5, 5", "1, 0, 5, 5", "1, -2, 5, 0", "1, 1, 5, 0", "2, 0, 5, 0", "1, 0, 100, 0"})
    void itIsHowLongAGapStayedOpenUnlessThatWasAnAccident(int stream, int position, long millis, long disorderMillis) {
        disorder.onGap(1, Integer.MAX_VALUE, Integer.MIN_VALUE + 1, SECOND);
        disorder.onLate(stream, Integer.MIN_VALUE + position, SECOND + millis * MILLISECOND);
        assertThat(disorder.nanos()).isEqualTo(disorderMillis * MILLISECOND);
    }

    @Test
    void itFadesWithTheCallsThatFollow() {
        disorder.onGap(0, 0, 1, 0);
        disorder.onLate(0, 0, 50 * MILLISECOND);
        disorder.onCall();
        assertThat(disorder.nanos()).isBetween(40 * MILLISECOND, 50 * MILLISECOND - 1);
        IntStream.range(0, 1000).forEach(call -> disorder.onCall());
        assertThat(disorder.nanos()).isLessThan(1000);
    }
}
