package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.conformance.Runs;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/** Beacons come at most 500 ms apart, and a neighbour is dropped after 2.5 s. A sends to the group every 10 ms. */
class LearntMembershipTest {
    private static final long SECOND = 1000 * Setup.MILLISECOND;

    private final List<MessageReport> log = new ArrayList<>();

    static Stream<String> everyProtocol() {
        return Runs.CATALOG.ids().stream();
    }

    @ParameterizedTest
    @MethodSource("everyProtocol")
    void aNewcomerIsServedAndADeadMemberIsDroppedInTime(String protocol) {
        Setup setup = learning(4).stop(0, 3).start(SECOND, 3).stop(2 * SECOND, 1);
        run(setup, protocol);
        assertThat(secondsAsMember("d").getMin()).isBetween(1.0, 1.14);
        assertThat(secondsAsMember("b").getMax()).isBetween(3.9, 4.5);
        assertThat(log)
                .filteredOn(message -> message.offeredNanos() > 1.14 * SECOND && message.offeredNanos() < 1.9 * SECOND)
                .isNotEmpty()
                .allMatch(message -> message.deliveries().size() == 3);
    }

    /** The sender has room for two neighbours: b throughout, and c and then d. */
    @ParameterizedTest
    @MethodSource("org.rollcall.conformance.suite.FieldCasesTest#confirming")
    void aNewcomerInADeadMembersPlaceIsConfirmedOnlyForWhatItGot(String protocol) {
        Setup setup = learning(4).stop(0, 3).stop(SECOND, 2).start(4 * SECOND, 3);
        setup.neighbors = 2;
        setup.durationNanos = 6 * SECOND;
        assertThat(run(setup, protocol).total().deliveries().falseConfirmed()).isZero();
        // lamm polls one of two members that stand together.
        String newcomer = protocol.equals("lamm") ? "d PRESUMED" : "d CONFIRMED";
        assertThat(log)
                .filteredOn(message -> message.offeredNanos() > 5 * SECOND && message.finishedNanos() != null)
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message.members())
                        .extracting(member -> member.name() + " " + member.claim())
                        .containsExactlyInAnyOrder("b CONFIRMED", newcomer));
    }

    @Test
    void joiningAndLeavingAreAnnouncedWithinAQuarterOfTheInterval() {
        Setup setup = learning(3).join(SECOND, 2).leave(3 * SECOND, 2);
        setup.members = List.of(1);
        run(setup, "bmmm");
        assertThat(secondsAsMember("c").getMin()).isBetween(1.0, 1.14);
        assertThat(secondsAsMember("c").getMax()).isBetween(2.98, 3.13);
    }

    @Test
    void aStationThatCannotHearTheSenderIsDroppedThoughItIsHeard() {
        Setup setup = learning(3);
        setup.propagation = new Propagation.Links(
                List.of(new Propagation.Link(0, 1, 0), new Propagation.Link(1, 0, 0), new Propagation.Link(2, 0, 0)));
        run(setup, "plain");
        assertThat(secondsAsMember("c").getMax()).isBetween(2.5, 3.2);
        assertThat(secondsAsMember("b").getMax()).isGreaterThan(5.9);
    }

    /** One beacon lists 40, so each station's list takes three. */
    @Test
    void nobodyInALargeCellIsTakenForDeaf() {
        Setup setup = learning(100);
        setup.mac.controlRateKbps = 54_000;
        RunResult result = run(setup, "plain");
        assertThat(log.get(log.size() - 1).members()).hasSize(99);
        assertThat(result.stations()).allMatch(station -> station.counters().get(Counter.NEIGHBOR_LOST) == 0);
    }

    @Test
    void aVisitorIsAMemberWhileItIsInRange() {
        Setup setup = learning(2);
        setup.durationNanos = 10 * SECOND;
        setup.positions.set(1, new Position(-450, 0));
        setup.movements.put(1, new Movement.Path(List.of(new Movement.Waypoint(9 * SECOND, new Position(1350, 0)))));
        run(setup, "bmmm");
        assertThat(secondsAsMember("b").getMin()).isBetween(1.0, 1.52);
        assertThat(secondsAsMember("b").getMax()).isBetween(5.9, 6.01);
    }

    /** B's place goes to C and back. B must then not take A's new number 0 for the old one. */
    @Test
    void aFullTableReusesThePlaceOfAStationThatIsGoneWithoutAFalseConfirmation() {
        Setup setup = new Setup(3);
        setup.mac.beaconIntervalNanos = SECOND / 2;
        setup.neighbors = 1;
        setup.durationNanos = 30 * SECOND;
        setup.movements.put(1, visits(0, 20));
        setup.movements.put(2, visits(10, 40));
        setup.flow(0, Setup.GROUP, 100, new Schedule(Schedule.Kind.CONSTANT, 0.1, 3, 2 * SECOND, Clock.NEVER, 0));
        RunResult result = run(setup, "bmmm");
        assertThat(log.stream().map(message -> message.members().get(0).name())).containsExactly("b", "c", "b");
        assertThat(result.total().outcomes()).containsEntry(Claim.CONFIRMED, 3L);
        assertThat(Runs.capture(setup.scenario(), "bmmm"))
                .filteredOn(record -> VendorAction.is(
                        new Frame(0).wrap(record.bytes(), record.bytes().length), CodePoints.ACTION_SEQUENCE_RESET))
                .hasSize(2);
    }

    /** Beside A for four seconds from each of these times, and else far away. */
    private static Movement visits(int... seconds) {
        Position away = new Position(5000, 1000 * seconds[0]);
        List<Movement.Waypoint> path = new ArrayList<>(List.of(new Movement.Waypoint(0, away)));
        for (int from : seconds) {
            path.addAll(List.of(
                    new Movement.Waypoint(from * SECOND + 1, away),
                    new Movement.Waypoint(from * SECOND + 2, Position.ORIGIN),
                    new Movement.Waypoint((from + 4) * SECOND, Position.ORIGIN),
                    new Movement.Waypoint((from + 4) * SECOND + 1, away)));
        }
        return new Movement.Path(path);
    }

    private static Setup learning(int stations) {
        Setup setup = new Setup(stations).flow(0, Setup.GROUP, 100, Setup.constant(100, 100_000));
        setup.durationNanos = 6 * SECOND;
        setup.mac.beaconIntervalNanos = SECOND / 2;
        setup.mac.retryLimit = 3;
        return setup;
    }

    private RunResult run(Setup setup, String protocol) {
        return Runs.run(setup, protocol, Fleet.inProcess(Runs.CATALOG), log);
    }

    /** When the messages were offered whose outcomes name this station. */
    private DoubleSummaryStatistics secondsAsMember(String name) {
        return log.stream()
                .filter(message -> message.members().stream()
                        .anyMatch(member -> member.name().equals(name)))
                .mapToDouble(message -> (double) message.offeredNanos() / SECOND)
                .summaryStatistics();
    }
}
