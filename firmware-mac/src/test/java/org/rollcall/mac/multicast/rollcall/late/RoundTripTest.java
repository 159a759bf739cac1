package org.rollcall.mac.multicast.rollcall.late;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    private final RoundTrip trip = new RoundTrip();

    @ParameterizedTest
    @ValueSource(longs = {0, 2, 500, 5000})
    void theTimeoutSettlesJustAboveASteadyRoundTrip(long millis) {
        IntStream.range(0, 200).forEach(each -> trip.onSample(millis * MILLISECOND));
        assertThat(trip.meanNanos()).isEqualTo(millis * MILLISECOND);
        assertThat(trip.timeoutNanos(0)).isBetween(millis * MILLISECOND + 1, (millis + 2) * MILLISECOND);
    }

    @Test
    void itCoversTheSlowerOfRoundTripsThatVary() {
        IntStream.range(0, 200).forEach(each -> trip.onSample((10 + each % 2 * 20) * MILLISECOND));
        assertThat(trip.timeoutNanos(0)).isBetween(30 * MILLISECOND, 100 * MILLISECOND);
    }

    @Test
    void whileNobodyAnswersItGrowsToASecondAndAnAnswerEndsThat() {
        trip.onSample(MILLISECOND);
        trip.onCall(0);
        trip.onCall(SECOND);
        assertThat(trip.timeoutNanos(SECOND)).isBetween(100 * MILLISECOND, SECOND - 1);
        assertThat(trip.timeoutNanos(1000 * SECOND)).isEqualTo(SECOND);
        trip.onSample(MILLISECOND);
        assertThat(trip.timeoutNanos(1000 * SECOND)).isLessThan(10 * MILLISECOND);
    }

    @Test
    void theLagRisesAtOnceAndFallsSlowly() {
        trip.onLag(20 * MILLISECOND);
        trip.onLag(-MILLISECOND);
        assertThat(trip.lagNanos()).isGreaterThan(20 * MILLISECOND);
        IntStream.range(0, 5000).forEach(each -> trip.onLag(0));
        assertThat(trip.lagNanos()).isBetween(1L, 2 * MILLISECOND);
    }
}
