package org.rollcall.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.host.Catalog;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.wire.WireFleet;

class PlannedEventsTest {
    private final Setup setup = new Setup(3);
    private final List<MessageReport> messages = new ArrayList<>();
    private final WireFleet fleet = new WireFleet();

    PlannedEventsTest() {
        setup.durationNanos = 40 * MILLISECOND;
        setup.flow(0, Setup.GROUP, 100, Setup.constant(100, 4));
    }

    @Test
    void anEventComesBeforeTheTrafficOfItsInstant() {
        setup.leave(10 * MILLISECOND, 1).stop(20 * MILLISECOND, 2).join(30 * MILLISECOND, 1);
        assertThat(run().map(MessageReport::audience))
                .containsExactly(List.of("b", "c"), List.of("c"), List.of(), List.of("b"));
    }

    @Test
    void thoseOfOneInstantKeepTheirOrderWhereverTheyStandInTheList() {
        setup.start(15 * MILLISECOND, 1)
                .stop(15 * MILLISECOND, 1)
                .stop(5 * MILLISECOND, 2)
                .start(5 * MILLISECOND, 2);
        assertThat(run().map(MessageReport::audience).skip(2)).containsExactly(List.of("c"), List.of("c"));
    }

    @Test
    void startingARunningStationFailsItsMessages() {
        setup.start(10 * MILLISECOND + 1, 0);
        assertThat(run().map(message -> message.members().get(0).reason()))
                .containsExactly(Reason.NONE, Reason.STOPPED, Reason.NONE, Reason.NONE);
    }

    /** The radio reports the busy medium as it starts, and must not let the idle one overtake that. */
    @Test
    void aStationThatRestartsUnderItsOwnFrameSendsAfterwards() {
        setup.flows.clear();
        setup.durationNanos = 6 * MILLISECOND;
        setup.flow(0, new Destination.Broadcast(), 2000, Setup.once(0))
                .start(MILLISECOND, 0)
                .flow(0, new Destination.Broadcast(), 100, Setup.once(5 * MILLISECOND));
        Simulation.run(
                setup.scenario(),
                WireFleet.protocol("plain"),
                Fleet.inProcess(Catalog.registered()),
                new Observers(null, messages::add, share -> {}));

        assertThat(messages.get(1).deliveries()).hasSize(2);
    }

    @Test
    void messagesThatFallDueBeforeAStationsFirstStartLapse() {
        setup.stop(0, 0).start(15 * MILLISECOND, 0);
        assertThat(run().map(MessageReport::offeredNanos)).containsExactly(20 * MILLISECOND, 30 * MILLISECOND);
        assertThat(fleet.boots).hasSize(3);
    }

    @Test
    void noneTakesPlaceOnceTheRunIsOver() {
        setup.start(setup.durationNanos, 1);
        assertThat(run()).hasSize(4);
        assertThat(fleet.boots).hasSize(3);
    }

    private Stream<MessageReport> run() {
        Simulation.run(
                setup.scenario(), WireFleet.protocol("bmmm"), fleet, new Observers(null, messages::add, share -> {}));
        return messages.stream();
    }
}
