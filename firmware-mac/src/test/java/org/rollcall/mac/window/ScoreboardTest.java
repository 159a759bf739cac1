package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScoreboardTest {
    /** The buffer may begin with any numbers from an earlier life of the sender. */
    @Test
    void noMessageIsNewTwiceAcrossTheWrapOrAfterARestart() {
        Random random = new Random(1);
        for (int stale = 0; stale < 4096; stale += 37) {
            Scoreboard buffer = new Scoreboard();
            buffer.begin(stale);
            buffer.add(stale, false);
            Set<Integer> handedUp = new HashSet<>();
            for (int newest = 0; newest < 5000; newest++) {
                if (random.nextInt(4) > 0) {
                    assertThat(buffer.add(newest % 4096, false) && handedUp.add(newest))
                            .isTrue();
                }
                int repeat = Math.max(0, newest - random.nextInt(Scoreboard.SPAN));
                boolean isNew = buffer.add(repeat % 4096, true);
                assertThat(isNew && !handedUp.add(repeat)).isFalse();
                assertThat(newest < 1000 || handedUp.contains(repeat)).isTrue();
            }
        }
    }

    @Property(seed = "1")
    void aBitmapSaysWhatHasDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Scoreboard buffer = new Scoreboard();
        int start = random.nextInt(4096);
        buffer.beginAt(start);
        for (int step = 0; step < 400; step += 1 + random.nextInt(3)) {
            buffer.add((start + step) % 4096, false);
        }
        int first = (start + 150 + random.nextInt(300)) % 4096;
        for (int bit = 0; bit < 32; bit++) {
            assertThat(buffer.bitmap(first) >> bit & 1).isEqualTo(buffer.has((first + bit) % 4096) ? 1 : 0);
        }
    }
}
