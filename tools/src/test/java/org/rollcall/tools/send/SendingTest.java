package org.rollcall.tools.send;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Wording;

class SendingTest {
    private static final Standing SILENT = standing("a", "silent", Trouble.NONE, "fell silent at 1 %");

    @Test
    void sendingAgainIsAdvisedAfterALossOfContactButNotAfterAStall() {
        assertThat(Sending.shortfallOf(List.of(SILENT))).isEqualTo("not everything is at a; send again to resume");
        assertThat(Sending.shortfallOf(List.of(standing("b", "stalled", Trouble.NONE, "gets no blocks"))))
                .isEqualTo("not everything is at b; b gets no blocks");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void aTroubleIsFollowedByItsOwnMendEvenIfTheReceiverThenFellSilent(Trouble trouble) {
        String mend = Wording.of(trouble);
        for (Standing troubled : List.of(
                standing("b", "failed", trouble, "lacks x: " + mend),
                standing("b", "silent", trouble, "fell silent"))) {
            assertThat(Sending.shortfallOf(List.of(SILENT, troubled)))
                    .startsWith("not everything is at a, b; ")
                    .endsWith(mend)
                    .doesNotContain("resume");
        }
    }

    private static Standing standing(String name, String state, Trouble trouble, String text) {
        return new Standing(name, 1, true, state, 0, 0, 0, trouble, null, text);
    }
}
