package org.rollcall.mac.rate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;

class MinstrelTest {
    private static final int FRAME_BYTES = 1030;
    private static final int OVERHEAD_NANOS = 150_000;

    private final Phy phy = Phy.of(Standard.DOT11AX);
    private final Minstrel minstrel = new Minstrel(phy, 28_000);
    private final Random random = new Random(1);
    private long nowNanos;

    MinstrelTest() {
        minstrel.begin(new Ladders(phy).fill(PhyLimits.of(phy), minstrel.ladder));
    }

    /** Makes attempts that each succeed whole with a chance, and returns their MCSs. */
    private List<Integer> attempt(int count, int frames, ToDoubleFunction<Rate> chance) {
        List<Integer> used = new ArrayList<>();
        while (used.size() < count) {
            Rate rate = minstrel.nextRate();
            int sent = Math.min(frames, minstrel.nextFrames());
            int nanos = rate.airtimeNanos(sent * FRAME_BYTES);
            nowNanos += nanos + OVERHEAD_NANOS;
            minstrel.onAttempt(
                    rate, nanos, sent, random.nextDouble() < chance.applyAsDouble(rate) ? sent : 0, nowNanos);
            used.add(rate.mcs());
        }
        return used;
    }

    private static ToDoubleFunction<Rate> upTo(int mcs, double chance) {
        return rate -> rate.mcs() <= mcs ? chance : 0;
    }

    @Test
    void aNewLinkIsSearchedFromTheTopAndTheLowestRateIsReachedWithinTheRetryLimit() {
        assertThat(attempt(6, 1, upTo(0, 1))).containsExactly(11, 10, 9, 7, 3, 0);
    }

    @Test
    void withoutFeedbackTheBestRateIsTheLowest() {
        assertThat(minstrel.bestRate().mcs()).isZero();
        attempt(1, 1, upTo(11, 1));
        assertThat(minstrel.bestRate().mcs()).isEqualTo(11);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0.97", "40, 1, 0.94", "1, 0.6, 0.7", "40, 0.6, 0.6"})
    void theFastestRateThatWorksCarriesMostAttemptsDespiteCollisions(int frames, double clear, double leastShare) {
        attempt(200, frames, upTo(4, clear));
        List<Integer> used = attempt(3000, frames, upTo(4, clear));
        assertThat(used.stream().filter(mcs -> mcs == 4).count()).isGreaterThan((long) (leastShare * used.size()));
    }

    @Test
    void aRateThatLosesAFewFramesBeatsAMuchSlowerOneThatLosesNone() {
        attempt(500, 40, rate -> rate.mcs() == 0 ? 1 : rate.mcs() == 1 ? 0.85 : 0);
        assertThat(minstrel.bestRate().mcs()).isEqualTo(1);
    }

    @Test
    void aSuddenFadeLosesNoMessageAndTheRateComesBackAfterIt() {
        attempt(500, 1, upTo(11, 1));
        assertThat(attempt(7, 1, upTo(1, 1))).anyMatch(mcs -> mcs <= 1);
        attempt(200, 1, upTo(1, 1));
        assertThat(minstrel.bestRate().mcs()).isEqualTo(1);
        attempt(600, 1, upTo(11, 1));
        assertThat(minstrel.bestRate().mcs()).isEqualTo(11);
    }

    @Test
    void itsCountsNeverOverflowWhileTheClockStandsStill() {
        for (int attempt = 0; attempt < 100_000; attempt++) {
            minstrel.onAttempt(
                    minstrel.nextRate(), 5_000_000, 256, minstrel.nextRate().mcs() <= 9 ? 256 : 0, 0);
        }
        assertThat(minstrel.bestRate().mcs()).isEqualTo(9);
    }
}
