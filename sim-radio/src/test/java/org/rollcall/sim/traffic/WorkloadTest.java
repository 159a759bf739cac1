package org.rollcall.sim.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.List;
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

    private Workload workload(Schedule... schedules) {
        Setup setup = new Setup(2);
        Stream.of(schedules).forEach(schedule -> setup.flow(0, Setup.GROUP, 100, schedule));
        sources = Source.allOf(setup.scenario(), Topologies.allRunning(setup.scenario()));
        return new Workload(sources, QUEUE);
    }
}
