package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.multicast.rollcall.frames.Streams;
import org.rollcall.mac.multicast.rollcall.repair.AnyOutflow;
import org.rollcall.mac.multicast.rollcall.repair.Outflow;
import org.rollcall.mac.multicast.rollcall.repair.Positions;

class HorizonTest {
    private final Bench bench = new Bench();
    private final Outflow stream = AnyOutflow.at(1);

    @Test
    void aFirstLifeNeedNotWaitAndItsEpochIsOlderThanTheFieldCanSay() {
        Horizon horizon = new Horizon(bench.mac());
        assertThat(horizon.notBeforeNanos()).isNegative();
        assertThat(horizon.at(stream, 0)).isEqualTo(Streams.NO_HORIZON - 1);
    }

    @Test
    void aRestartedSenderKeepsQuietForTenMillisecondsAndItsEpochBeginsHalfWay() {
        bench.config.restarted = true;
        Horizon horizon = new Horizon(bench.mac());
        assertThat(horizon.notBeforeNanos()).isEqualTo(10 * MILLISECOND + 6671);
        assertThat(horizon.at(stream, horizon.notBeforeNanos())).isEqualTo(4);
        assertThat(horizon.at(stream, 100_000 * SECOND)).isEqualTo(Streams.NO_HORIZON - 1);
    }

    @Test
    void aGroupThatTakesOverAnIndexWaitsAsAfterARestartAndLeavesTheOthersEpochsAlone() {
        Horizon horizon = new Horizon(bench.mac());
        bench.at(5000, () -> horizon.forget(stream.index())).run();
        assertThat(horizon.notBeforeNanos()).isEqualTo(15 * MILLISECOND);
        horizon.onFirstCopy(stream, Positions.REACH, 15 * MILLISECOND);
        assertThat(List.of(horizon.at(stream, 15 * MILLISECOND), horizon.at(AnyOutflow.at(0), 15 * MILLISECOND)))
                .containsExactly(4, Streams.NO_HORIZON - 1);
    }

    @Test
    void aLapOfTheSequenceNumbersOutlastsAMembersDoubtAtAnyRate() {
        Horizon horizon = new Horizon(bench.mac());
        for (int position = 0; position < Positions.REACH; position++) {
            horizon.onFirstCopy(stream, position, Math.max(0, horizon.notBeforeNanos()));
        }
        assertThat(horizon.notBeforeNanos()).isBetween(8 * MILLISECOND, 9 * MILLISECOND);
    }

    /** A position passes in each unit of the field, whether a first copy takes it or not. */
    @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
    void theEpochHoldsEveryFirstCopyWithinReachAndNoneThatIsThreeReachesBack(@ForAll long seed) {
        Random random = new Random(seed);
        Horizon horizon = new Horizon(new Bench().mac());
        List<Integer> sent = new ArrayList<>();
        int longestStep = 1 + random.nextInt(2500);
        for (int position = 0; sent.size() < 60; position += 1 + random.nextInt(longestStep)) {
            int latest = position;
            sent.add(latest);
            horizon.onFirstCopy(stream, latest, latest * Horizon.UNIT_NANOS);
            int begins = latest - horizon.at(stream, latest * Horizon.UNIT_NANOS);
            assertThat(sent.stream()
                            .filter(earlier -> latest - earlier < Positions.REACH
                                    ? earlier < begins + 4
                                    : latest - earlier > 3 * Positions.REACH + 4 && earlier >= begins))
                    .isEmpty();
        }
    }
}
