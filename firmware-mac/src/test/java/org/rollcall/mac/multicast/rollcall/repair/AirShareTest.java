package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Clock;

class AirShareTest {
    private static final int FRAME_NANOS = 500_000;

    private final AirShare share = new AirShare(A, 60, 0);
    private long nowNanos;

    @Test
    void aLoneSenderEarnsAQuarterOfTheAir() {
        share.spend(10 * MILLISECOND, 0);
        assertThat(timeToSave(0)).isBetween(40 * MILLISECOND, 41 * MILLISECOND);
    }

    @Test
    void aLongIdleTimeEarnsNoMoreThanAShortOne() {
        nowNanos = 1_000_000 * SECOND;
        share.spend(SECOND, nowNanos);
        assertThat(timeToSave(0)).isBetween(3 * SECOND, 4 * SECOND);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 100})
    void itCountsTheSendersThatItHasHeardLately(int others) {
        hear(others, 10, 0);
        assertThat(share.senders()).isBetween(1 + others * 9 / 10, 2 + others * 12 / 10);
        assertThat(share.isCrowd()).isTrue();
        share.spend(0, nowNanos + 10 * SECOND);
        assertThat(share.senders()).isOne();
        assertThat(share.isCrowd()).isFalse();
    }

    /** Whatever the load, a debt is paid in the end. All senders together never earn half of the air. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 100", "9, 1", "9, 50", "99, 10", "99, 300", "2000, 300"})
    void eachSenderOfACrowdEarnsAPartThatIsSmallButNotNothing(int others, int loadPercent) {
        hear(others, loadPercent, 0);
        share.spend(SECOND, nowNanos);
        assertThat(share.solventNanos(0, nowNanos)).isBetween(nowNanos + 1, nowNanos + SECOND);
        assertThat(share.canSave(200 * MILLISECOND / 2 / Math.min(others + 1, 256) + 1))
                .isFalse();
        assertThat(timeToSave(0)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"5, 0, false", "5, 10, true", "70, 10, false"})
    void messagesAreRepeatedUnaskedOnlyWhereSomeAreLostAndTheAirHasRoom(
            int loadPercent, int lossPercent, boolean repeats) {
        hear(9, loadPercent, lossPercent);
        assertThat(share.copies(100 * MILLISECOND) > 0).isEqualTo(repeats);
    }

    @Test
    void totalLossOnAnIdleAirGivesABoundedNumberOfCopies() {
        share.onHeard(1000, 0);
        share.spend(0, SECOND);
        assertThat(share.copies(Clock.NEVER)).isBetween(1, (int) Byte.MAX_VALUE);
    }

    /** This station and the others take turns for two seconds, or until each has had one. */
    private void hear(int others, int loadPercent, int lossPercent) {
        for (int frame = 0; nowNanos < 2 * SECOND || frame <= others; frame++) {
            share.onFirstCopy(A + frame % (others + 1), FRAME_NANOS, nowNanos);
            share.onHeard(1, frame * lossPercent % 100 < lossPercent ? 0 : 1);
            nowNanos += 100L * FRAME_NANOS / loadPercent;
        }
    }

    /** It asks again only when it is told to. */
    private long timeToSave(long nanos) {
        long startNanos = nowNanos;
        for (int asked = 0; share.solventNanos(nanos, nowNanos) > nowNanos; asked++) {
            assertThat(asked).isLessThan(1000);
            nowNanos = share.solventNanos(nanos, nowNanos);
        }
        return nowNanos - startNanos;
    }
}
