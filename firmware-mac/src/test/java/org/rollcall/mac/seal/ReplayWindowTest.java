package org.rollcall.mac.seal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReplayWindowTest {
    private static final int SPAN = 96;

    @Test
    void noCountIsTakenTwiceAndEveryNewOneInTheSpanIsTaken() {
        Random random = new Random(1);
        for (int life = 0; life < 100; life++) {
            ReplayWindow window = new ReplayWindow(SPAN);
            long start = (1L << 32) - random.nextInt(2000);
            window.restartAfter(start);
            Set<Long> taken = new HashSet<>();
            long highest = start;
            for (int i = 0; i < 300; i++) {
                long count = highest + (random.nextInt(20) == 0 ? random.nextInt(500) : random.nextInt(170) - 160);
                assertThat(window.widen((int) count)).isEqualTo(count);
                boolean isNew = count > start && !taken.contains(count);
                if (window.take(count)) {
                    assertThat(isNew).as("%d after %d", count, highest).isTrue();
                    taken.add(count);
                    highest = Math.max(highest, count);
                } else {
                    assertThat(isNew && highest - count <= SPAN)
                            .as("%d after %d", count, highest)
                            .isFalse();
                }
            }
        }
    }
}
