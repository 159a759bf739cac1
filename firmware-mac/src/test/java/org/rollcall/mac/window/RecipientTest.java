package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RecipientTest {
    private final Recipient member = new Recipient(0);

    @Test
    void aSilentMemberIsSetAsideForTwiceAsLongEachTimeUpToASecond() {
        long now = 0;
        for (long millis : List.of(16L, 32L, 64L, 128L, 256L, 512L, 1024L, 1024L)) {
            assertThat(List.of(member.onSilence(2, now), member.onSilence(2, now)))
                    .containsExactly(false, true);
            now += millis * 1_000_000;
            assertThat(member.onSilence(2, now - 1)).isTrue();
            assertThat(member.isAside(now)).isFalse();
        }
        assertThat(member.wasAside()).isTrue();
    }

    @Test
    void anAnswerWipesOutTheSilencesBeforeIt() {
        member.setAside(0);
        member.onAnswer();
        assertThat(member.wasAside() || member.isAside(0)).isFalse();
        member.onSilence(2, 0);
        member.onAnswer();
        assertThat(member.onSilence(2, 0)).isFalse();
    }
}
