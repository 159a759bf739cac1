package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** The newest number is 1000, and 999 has not come. */
    @ParameterizedTest
    @CsvSource({
        "1, true, true",
        "0, true, false",
        "0, false, true",
        "255, true, true",
        "256, true, false",
        "511, true, false",
        "512, true, true"
    })
    void aRepeatIsNewOnlyInAGapOfTheSpanOrAheadOfIt(int behind, boolean isRepeat, boolean isNew) {
        assertThat(at1000().add(1000 - behind, isRepeat)).isEqualTo(isNew);
    }

    @Test
    void aFirstCopyFromBehindTheSpanTakesAllBeforeItAsHandedUp() {
        Scoreboard scoreboard = at1000();
        assertThat(scoreboard.add(744, false)).isTrue();
        assertThat(List.of(scoreboard.has(489), scoreboard.has(488), scoreboard.has(1000)))
                .containsExactly(true, false, false);
        assertThat(List.of(scoreboard.bitmap(489), scoreboard.bitmap(488), scoreboard.bitmap(714)))
                .containsExactly(-1, 0, Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource({"-511, true", "255, true", "256, false", "-512, false"})
    void advancingKeepsOnlyWhatStaysWithinTheSpan(int ahead, boolean isKept) {
        Scoreboard scoreboard = at1000();
        scoreboard.advanceTo(1000 + ahead);
        assertThat(scoreboard.has(1000)).isEqualTo(isKept);
        assertThat(scoreboard.has(1000 + ahead)).isFalse();
    }

    private static Scoreboard at1000() {
        Scoreboard scoreboard = new Scoreboard();
        scoreboard.beginAt(7);
        scoreboard.begin(1000);
        scoreboard.add(1000, false);
        return scoreboard;
    }
}
