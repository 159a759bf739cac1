package org.rollcall.tools.send;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.transfer.Trouble;

class SendViewTest {
    @Test
    void theBarFollowsTheSlowestThatIsInTouchAndNamesStayText() {
        List<Standing> receivers = List.of(
                standing("a\n\033b", "receiving", 0.5), standing("dead", "silent", 0.1), standing("c", "stored", 1));
        assertThat(SendView.viewOf(receivers, 999_600))
                .containsExactly(
                        "[##########..........] 50 %  1.00 MB/s  1 of 3 done",
                        "a\\u000a\\u001bb  50 %  receiving",
                        "dead            10 %  silent",
                        "c              100 %  stored");
    }

    @Test
    void aCrowdFitsTheWindowWithThoseBehindFirst() {
        List<String> lines = SendView.viewOf(
                IntStream.range(0, 50)
                        .mapToObj(n -> standing("r" + n, "receiving".repeat(20), 1 - n / 100.0))
                        .toList(),
                0);
        assertThat(lines).hasSize(22).allMatch(line -> line.length() < 80);
        assertThat(lines.get(1)).startsWith("r49");
    }

    private static Standing standing(String name, String state, double share) {
        return new Standing(name, 1, true, state, share, 0, 0, Trouble.NONE, null, state);
    }
}
