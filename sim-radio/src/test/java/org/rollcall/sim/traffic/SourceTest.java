package org.rollcall.sim.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Clock;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.topology.Topologies;

class SourceTest {
    @Test
    void aConstantSourceDoesNotDriftByRounding() {
        assertThat(dueTimes(Setup.constant(3, 4))).containsExactly(0L, 333_333_333L, 666_666_667L, 1_000_000_000L);
    }

    @Test
    void noMessageIsDueFromItsStopOn() {
        assertThat(dueTimes(new Schedule(Schedule.Kind.CONSTANT, 1000, 99, 5 * MILLISECOND, 7 * MILLISECOND, 0)))
                .containsExactly(5 * MILLISECOND, 6 * MILLISECOND);
    }

    @Test
    void poissonGapsHaveTheRateAndAnExponentialTail() {
        List<Long> times = dueTimes(new Schedule(Schedule.Kind.POISSON, 1000, Long.MAX_VALUE, 0, Clock.NEVER, 0));
        long longGaps = IntStream.range(1, times.size())
                .filter(i -> times.get(i) - times.get(i - 1) > MILLISECOND)
                .count();
        // Four deviations either side of 10,000, and of 1/e.
        assertThat(times.size()).isBetween(9600, 10_400);
        assertThat((double) longGaps / times.size()).isBetween(0.348, 0.388);
    }

    @Test
    void someNeighboursAreDrawnAfreshAndNeverTwice() {
        Scenario scenario = new Setup(6)
                .flow(0, new Destination.SomeNeighbors(3), 100, Setup.saturated(50))
                .scenario();
        Source source = Source.allOf(scenario, Topologies.allRunning(scenario)).get(0);
        List<int[]> audiences =
                Stream.generate(() -> source.address(0)).limit(50).toList();
        assertThat(audiences)
                .allSatisfy(audience -> assertThat(audience).hasSize(3).doesNotHaveDuplicates());
        assertThat(audiences.stream().flatMapToInt(Arrays::stream).distinct()).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
    }

    private static List<Long> dueTimes(Schedule schedule) {
        Scenario scenario = new Setup(2).flow(0, Setup.GROUP, 100, schedule).scenario();
        Source source = Source.allOf(scenario, Topologies.allRunning(scenario)).get(0);
        List<Long> times = new ArrayList<>();
        for (; source.dueNanos(0) != Clock.NEVER; source.take()) {
            times.add(source.dueNanos(0));
        }
        return times;
    }
}
