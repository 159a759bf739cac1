package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;

class BurstTest {
    @Test
    void aBurstLastsAtMostThreeMillisecondsUnlessItIsOneFrame() {
        Burst burst = new Burst(new Bench().mac());
        burst.begin(1000, 100_000);
        assertThat(List.of(burst.hasRoomFor(2_900_000), burst.hasRoomFor(2_900_001), burst.fits(9_000_000)))
                .containsExactly(true, false, true);
        assertThat(List.of(burst.add(1_000_000), burst.add(1_884_001), burst.add(1_884_000)))
                .containsExactly(true, false, true);
        assertThat(burst.durationAfter(1_101_000)).isEqualTo(1900);
    }
}
