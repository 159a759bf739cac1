package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaitingFramesTest {
    private static final long MILLISECOND = 1_000_000;

    private final List<Integer> dropped = new ArrayList<>();
    private long now;
    private int room;
    private final WaitingFrames<Integer> frames = new WaitingFrames<>(() -> room, dropped::add, () -> now);

    @Test
    void aBurstLosesNothingHoweverSlowlyItGoesOut() {
        IntStream.range(0, 1000).forEach(frames::add);
        for (int frame = 0; frame < 1000; frame++) {
            now += 10 * MILLISECOND;
            assertThat(frames.poll()).isEqualTo(frame);
            if (frame % 100 == 0) {
                frames.add(-1);
            }
        }
        assertThat(dropped).isEmpty();
    }

    @Test
    void afterAFloodNoFrameWaitsBehindIt() {
        IntStream.range(0, 5000).forEach(frames::add);
        assertThat(dropped).hasSize(5000).doesNotHaveDuplicates();
        room = 1;
        frames.add(-1);
        assertThat(frames.poll()).isEqualTo(-1);
    }

    @Test
    void aQueueThatGrowsSlowlyIsEmptiedTooAndABurstMayWaitAgainAfterwards() {
        for (; now <= WaitingFrames.BURST_NANOS; now += 10 * MILLISECOND) {
            frames.add(0);
            frames.add(0);
            frames.poll();
        }
        assertThat(dropped).isEmpty();
        frames.add(0);
        frames.add(0);
        assertThat(dropped).hasSize(203);

        now += WaitingFrames.CALM_NANOS;
        IntStream.range(0, 500).forEach(frames::add);
        assertThat(dropped).hasSize(203);
    }
}
