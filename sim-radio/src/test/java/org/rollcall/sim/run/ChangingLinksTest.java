package org.rollcall.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.sim.wire.WireFleet;

/** Station a sends a plain message to b and c every millisecond. Events come at whole tens of milliseconds. */
class ChangingLinksTest {
    private static final Position FAR = new Position(900, 0);

    private final Setup setup = new Setup(3);

    ChangingLinksTest() {
        setup.durationNanos = 100 * MILLISECOND;
        setup.flow(0, Setup.GROUP, 20, Setup.constant(1000, Long.MAX_VALUE));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCutHoldsForOneDirectionUntilItIsRestored(boolean othersMove) {
        if (othersMove) {
            setup.movements.put(
                    2, new Movement.Path(List.of(new Movement.Waypoint(setup.durationNanos, new Position(9, 0)))));
        }
        at(20, new Event.SetLink(new Propagation.Link(0, 1, 1)));
        at(30, new Event.SetLink(new Propagation.Link(2, 0, 1)));
        at(50, new Event.SetLink(new Propagation.Link(0, 1, 0)));

        assertThat(receivedBy("b")).isEqualTo(numbers(0, 20, 50, 100));
        assertThat(receivedBy("c")).isEqualTo(numbers(0, 100));
    }

    @Test
    void aTableOfLinksGainsOneAndKeepsTheRest() {
        setup.propagation = new Propagation.Links(List.of(new Propagation.Link(0, 2, 0)));
        at(40, new Event.SetLink(new Propagation.Link(0, 1, 0)));

        assertThat(receivedBy("b")).isEqualTo(numbers(40, 100));
        assertThat(receivedBy("c")).isEqualTo(numbers(0, 100));
    }

    @Test
    void aStationHearsWhereItIsPut() {
        setup.positions.set(1, FAR);
        at(10, new Event.Move(1, Position.ORIGIN));
        at(30, new Event.Move(2, FAR));
        at(60, new Event.Move(0, FAR));

        assertThat(receivedBy("b")).isEqualTo(numbers(10, 60));
        assertThat(receivedBy("c")).isEqualTo(numbers(0, 30, 60, 100));
    }

    @Test
    void aMoveEndsAPath() {
        setup.movements.put(1, new Movement.Path(List.of(new Movement.Waypoint(setup.durationNanos, FAR))));
        at(10, new Event.Move(1, Position.ORIGIN));

        assertThat(receivedBy("b")).isEqualTo(numbers(0, 100));
    }

    @Test
    void aLossHoldsFromItsTime() {
        at(10, new Event.SetLoss(ErrorRates.Kind.DATA_LOSS, 1));
        at(20, new Event.SetLoss(ErrorRates.Kind.DATA_LOSS, 0));
        at(30, new Event.SetLoss(ErrorRates.Kind.CONTROL_LOSS, 1));
        at(40, new Event.SetBursts(new ErrorRates.Bursts(MILLISECOND, MILLISECOND, 1, 1)));
        at(50, new Event.SetBursts(null));
        at(90, new Event.SetLoss(ErrorRates.Kind.BIT_ERROR_RATE, 1));

        assertThat(receivedBy("b")).isEqualTo(numbers(0, 10, 20, 40, 50, 90));
    }

    /** The moves change the order in which a's frames reach its listeners, and how many those are. */
    @Test
    void aLinkKeepsItsLuckWhenOthersChange() {
        setup.errors = new ErrorRates(0.3, 0, 0, new ErrorRates.Bursts(9 * MILLISECOND, MILLISECOND, 0, 1));
        setup.positions.set(2, new Position(50, 0));
        List<Long> undisturbed = receivedBy("c");
        at(20, new Event.Move(1, new Position(100, 0)));
        at(40, new Event.Move(1, FAR));
        at(60, new Event.Move(1, Position.ORIGIN));

        assertThat(receivedBy("c")).isEqualTo(undisturbed).hasSizeBetween(40, 80);
    }

    private void at(int millis, Event event) {
        setup.events.add(new TimedEvent(millis * MILLISECOND, event));
    }

    /** From each of these bounds up to the next, by turns. */
    private static List<Long> numbers(long... bounds) {
        return IntStream.range(0, bounds.length / 2)
                .mapToObj(pair -> LongStream.range(bounds[2 * pair], bounds[2 * pair + 1]))
                .flatMap(LongStream::boxed)
                .toList();
    }

    /** The millisecond in which each was offered. */
    private List<Long> receivedBy(String name) {
        List<MessageReport> messages = new ArrayList<>();
        Simulation.run(
                setup.scenario(),
                WireFleet.protocol("plain"),
                Fleet.inProcess(WireFleet.CATALOG),
                new Observers(null, messages::add, share -> {}));
        return messages.stream()
                .filter(message -> message.deliveries().stream()
                        .anyMatch(delivery -> delivery.name().equals(name)))
                .map(message -> message.offeredNanos() / MILLISECOND)
                .toList();
    }
}
