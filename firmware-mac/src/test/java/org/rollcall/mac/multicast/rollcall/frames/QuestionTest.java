package org.rollcall.mac.multicast.rollcall.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.Written;

class QuestionTest {
    @Test
    void itEndsAfterItsLastBitmapAndIsNotWholeBefore() {
        Written call = question(2).window(0, 9, 0xFF, 1).window(9, 128);
        assertThat(Question.end(call.toFrame(), 34)).isEqualTo(57);
        assertThat(call.lengthsThatPass(58, frame -> Question.end(frame, 34) >= 0))
                .containsExactly(57, 58);
        assertThat(question(1).window(0, 9, 0xFF, 1).lengthsThatPass(54, frame -> Question.end(frame, 34) >= 0))
                .containsExactly(54);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 1, true",
        "3, 1, false",
        "4, 0, false",
        "4, 128, true",
        "4, 129, false",
        "896, 128, true",
        "897, 128, false",
        "32767, 1, false"
    })
    void aWindowSpansUpTo128FollowsTheLastAndLiesWithinReachOfTheFloor(int distance, int span, boolean isValid) {
        Frame call = question(2).window(0, 4).window(distance, span).toFrame();
        assertThat(Question.end(call, 34) >= 0).isEqualTo(isValid);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true", "8, true", "9, false", "255, false"})
    void itNamesOneToEightWindows(int count, boolean isValid) {
        Written call = question(count);
        IntStream.range(0, count).forEach(index -> call.window(index, 1));
        assertThat(Question.end(call.toFrame(), 34) >= 0).isEqualTo(isValid);
    }

    private static Written question(int windows) {
        return Written.lateCall(B, GROUP, 0, 0, 1).question(1, 2, 3, 4, windows);
    }
}
