package org.rollcall.sim.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Clock;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.topology.Topologies;

class WorkloadTest {
    private static final int QUEUE = 12;

    private List<Source> sources = List.of();

    @Test
    void saturatedSourcesTakeTurnsAndFillTheQueue() {
        Workload workload = workload(Setup.saturated(99), Setup.saturated(99));
        assertThat(workload.room(0)).isEqualTo(QUEUE);
        for (int i = 0; i < QUEUE; i++) {
            assertThat(workload.nextSaturated(0)).isSameAs(sources.get(i % 2));
            workload.onOffered(sources.get(i % 2), 0);
        }
        assertThat(workload.dueNanos(0, true)).isEqualTo(Clock.NEVER);
        workload.onGone(sources.get(0), 7);
        assertThat(workload.dueNanos(7, true)).isEqualTo(7);
    }

    @Test
    void theyLeaveATimedSourceItsShareButNoMoreThanItHas() {
        assertThat(workload(Setup.saturated(99), Setup.constant(10, 99)).room(0))
                .isEqualTo(QUEUE / 2);
        assertThat(workload(Setup.saturated(99), Setup.constant(10, 2)).room(0)).isEqualTo(QUEUE - 2);
    }

    @Test
    void aStoppedStationIsWokenOnlyForTimedMessages() {
        assertThat(workload(Setup.saturated(99)).dueNanos(0, false)).isEqualTo(Clock.NEVER);
        assertThat(workload(Setup.constant(10, 99)).dueNanos(0, false)).isZero();
    }

    @Test
    void aSourceThatFindsTheTableFullPauses() {
        Workload workload = workload(Setup.saturated(99));
        workload.onNoRoomFor(sources.get(0), MILLISECOND);
        assertThat(workload.dueNanos(MILLISECOND, true)).isEqualTo(11 * MILLISECOND);
    }

    @Test
    void manyTimedSourcesFallDueByTimeAndThenInTheScenariosOrder() {
        Random random = new Random(1);
        Workload workload = workload(Stream.generate(() -> timedAt(random.nextInt(50) * MILLISECOND))
                .limit(500)
                .toArray(Schedule[]::new));
        List<Source> expected = sources.stream()
                .sorted(Comparator.comparingLong(source -> source.dueNanos(0)))
                .toList();

        List<Source> taken = new ArrayList<>();
        for (long now = workload.dueNanos(0, true); now != Clock.NEVER; now = workload.dueNanos(now, true)) {
            taken.add(workload.dueTimed(now));
            workload.take(workload.dueTimed(now), now);
        }
        assertThat(taken).isEqualTo(expected);
    }

    @Test
    void aSaturatedSourceHasTurnsOnlyBetweenItsStartAndItsLastMessage() {
        Workload workload = workload(saturatedFrom(9, 1), saturatedFrom(5, 2), saturatedFrom(5, 1));
        assertThat(workload.dueNanos(0, true)).isEqualTo(5);
        assertThat(workload.nextSaturated(4)).isNull();
        for (int expected : new int[] {1, 2, 1}) {
            assertThat(workload.nextSaturated(5)).isSameAs(sources.get(expected));
            workload.take(sources.get(expected), 5);
        }
        assertThat(workload.dueNanos(5, true)).isEqualTo(9);
        assertThat(workload.nextSaturated(9)).isSameAs(sources.get(0));
    }

    @Test
    void roomIsKeptOnlyFromTwoTurnoversBeforeAMessageUntilItHasGone() {
        Workload workload = workload(Setup.saturated(99), timedAt(100 * MILLISECOND));
        Source timed = sources.get(1);
        assertThat(workload.room(0)).as("before a turnover is known").isEqualTo(QUEUE - 1);
        // One message a millisecond, so the queue turns over in 12 ms.
        workload.onOffered(sources.get(0), 0);
        workload.onGone(sources.get(0), MILLISECOND);

        assertThat(workload.room(76 * MILLISECOND - 1)).isEqualTo(QUEUE);
        assertThat(workload.room(76 * MILLISECOND)).isEqualTo(QUEUE - 1);
        workload.take(timed, 100 * MILLISECOND);
        workload.onOffered(timed, 100 * MILLISECOND);
        assertThat(workload.room(100 * MILLISECOND)).isEqualTo(QUEUE - 1);
        workload.onGone(timed, 101 * MILLISECOND);
        assertThat(workload.room(101 * MILLISECOND)).isEqualTo(QUEUE);
    }

    private static Schedule timedAt(long nanos) {
        return new Schedule(Schedule.Kind.CONSTANT, 1, 1, nanos, Clock.NEVER, 0);
    }

    private static Schedule saturatedFrom(long startNanos, long count) {
        return new Schedule(Schedule.Kind.SATURATED, 0, count, startNanos, Clock.NEVER, 0);
    }

    private Workload workload(Schedule... schedules) {
        Setup setup = new Setup(2);
        Stream.of(schedules).forEach(schedule -> setup.flow(0, Setup.GROUP, 100, schedule));
        sources = Source.allOf(setup.scenario(), Topologies.allRunning(setup.scenario()));
        return new Workload(sources, QUEUE);
    }
}
