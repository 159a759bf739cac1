package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.Runs;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.result.LostBy;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;

/** Whole runs with access points, and what the audit makes of a message that is relayed. Station a is an access point. */
class AccessPointsTest {
    private static final long JOINED_NANOS = 500 * MILLISECOND;

    private final List<MessageReport> log = new ArrayList<>();

    /** Each hop of 1,000 bytes takes 1,396 us, and the ACK and the gaps between them 94 and a backoff. */
    @Test
    void rangeAndLatencyFollowAMessageAcrossTheRelay() {
        Setup setup = inALine(0, -200, 200, 600).flow(1, Setup.GROUP, 1000, Setup.once(JOINED_NANOS));
        RunResult result = run(setup, "plain");

        assertThat(log).singleElement().satisfies(message -> {
            assertThat(message.audience()).containsExactly("c");
            assertThat(message.members()).singleElement().returns(Claim.SENT, MessageReport.MemberClaim::claim);
        });
        assertThat(result.total().overall().missing(Shortfall.OUT_OF_RANGE)).isOne();
        assertThat(result.total().latency().mean()).isBetween(2 * 1396.0 + 94, 2 * 1396.0 + 94 + 15 * 9 + 10);
        assertThat(result.total().dataFramesPerMessage()).isEqualTo(2);
        assertThat(result.stations().get(3).link()).isEqualTo(new RunResult.Link(null, 0, setup.durationNanos));
        assertThat(result.stations().get(2).link().unlinkedNanos()).isBetween(102 * MILLISECOND, 135 * MILLISECOND);
    }

    /** Four stations win the channel four times as often as their access point. */
    @Test
    void whatAFullRelayQueueDropsIsCountedAndBlamed() {
        Setup setup = inALine(0, 0, 0, 0, 0, 0);
        IntStream.range(1, 5)
                .forEach(sender -> setup.flow(sender, new Destination.ToStation(5), 100, Setup.saturated(100)));
        RunResult result = run(setup, "plain");

        assertThat(result.count(Counter.RELAY_DROPPED)).isGreaterThan(100);
        assertThat(result.total().overall().lostBy())
                .containsEntry(LostBy.RELAY_FULL, result.count(Counter.RELAY_DROPPED));
        assertThat(result.total().overall().made()).isEqualTo(result.count(Counter.RELAYED));
        assertThat(result.total().outcomes()).containsEntry(Claim.CONFIRMED, 0L);
    }

    /** The access point takes 12 ms for each member, so the last message leaves it seconds after its sender's outcome. */
    @ParameterizedTest
    @CsvSource({"8000, 0, 180", "2000, 30, 60"})
    void aMessageDoesNotEndWhileAnAccessPointHoldsIt(long durationMillis, int leastPending, int leastMade) {
        Setup setup = inALine(0, 0, 0, 0, 0).flow(1, Setup.GROUP, 1500, Setup.saturated(60));
        setup.phy = Phy.of(Standard.DOT11B);
        setup.durationNanos = durationMillis * MILLISECOND;
        Measures total = run(setup, "dms").total();

        assertThat(total.overall().missing(Shortfall.LOST)).isZero();
        assertThat(total.messages().pending()).isBetween((long) leastPending, 2L * leastPending);
        assertThat(total.overall().made()).isEqualTo(3 * total.messages().finished());
        assertThat(log.stream().mapToInt(message -> message.deliveries().size()).sum())
                .isGreaterThanOrEqualTo(leastMade);
    }

    /** Station d leaves a's range at 1.5 s, and misses it 768 ms after the last frame that it heard. */
    @ParameterizedTest
    @CsvSource({"bmmm, DOT11A", "rollcall, DOT11A", "dms, DOT11N", "gcr-ba, DOT11AC", "rollcall, DOT11AX"})
    void aStationThatMovesGetsItsMessagesThroughTheNextAccessPoint(String protocol, Standard standard) {
        Setup setup = inALine(0, 400, -100, 100);
        setup.phy = Phy.of(standard);
        setup.accessPoints.add(1);
        setup.members = List.of(3);
        setup.durationNanos = 4000 * MILLISECOND;
        setup.movements.put(
                3, new Movement.Path(List.of(new Movement.Waypoint(3000 * MILLISECOND, new Position(400, 0)))));
        setup.flow(0, new Destination.ToStation(3), 100, Setup.constant(10, 35))
                .flow(2, new Destination.ToStation(3), 100, Setup.constant(10, 35))
                .flow(2, Setup.GROUP, 100, Setup.constant(10, 35))
                .flow(3, new Destination.ToStation(2), 100, Setup.constant(10, 35));
        RunResult result = run(setup, protocol);

        assertThat(log)
                .filteredOn(message -> Math.abs(message.offeredNanos() - 1850 * MILLISECOND) > 450 * MILLISECOND)
                .hasSize(100)
                .allMatch(message -> message.deliveries().size() == 1);
        assertThat(result.stations().get(3).link())
                .returns("b", RunResult.Link::accessPoint)
                .returns(2, RunResult.Link::associations);
        assertThat(result.total().deliveries().falseConfirmed()).isZero();
        assertThat(Runs.run(setup, protocol, Runs.overTheWire(), new ArrayList<>()))
                .isEqualTo(result);
    }

    /** An access point's restart shows in the timestamp of its next beacon, and a station's in its answer to the next data. */
    @ParameterizedTest
    @CsvSource({"0, DOT11A", "2, DOT11A", "0, DOT11AX", "2, DOT11AX"})
    void messagesFlowAgainSoonAfterARestartAtEitherEnd(int restarted, Standard standard) {
        Setup setup = inALine(0, -200, 200).start(700 * MILLISECOND, restarted);
        setup.phy = Phy.of(standard);
        setup.flow(1, new Destination.ToStation(2), 100, Setup.constant(50, 90))
                .flow(1, Setup.GROUP, 100, Setup.constant(50, 90));
        RunResult result = run(setup, "rollcall");

        assertThat(log)
                .filteredOn(message -> Math.abs(message.offeredNanos() - 770 * MILLISECOND) > 80 * MILLISECOND)
                .hasSizeGreaterThan(150)
                .allMatch(message -> message.deliveries().size() == 1);
        assertThat(result.stations().get(2).link().associations()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"DOT11A", "DOT11AX"})
    void aHundredStationsThatStartTogetherAreAllServedFromTheFirstMessage(Standard standard) {
        Setup setup = inALine(new int[101]).flow(0, Setup.GROUP, 100, Setup.once(0));
        setup.phy = Phy.of(standard);
        setup.errors = new ErrorRates(0.1, 0.1, 0);
        RunResult result = run(setup, "rollcall");

        assertThat(result.total().outcomes()).containsEntry(Claim.CONFIRMED, 100L);
        assertThat(result.count(Counter.ASSOCIATION_LOST)).isZero();
    }

    /** Stations at so many metres east, with a range of 250 m, for two seconds. */
    private static Setup inALine(int... metres) {
        Setup setup = new Setup(metres.length);
        setup.accessPoints.add(0);
        setup.durationNanos = 2000 * MILLISECOND;
        IntStream.range(0, metres.length)
                .forEach(station -> setup.positions.set(station, new Position(metres[station], 0)));
        return setup;
    }

    private RunResult run(Setup setup, String protocol) {
        return Runs.run(setup, protocol, Fleet.inProcess(Runs.CATALOG), log);
    }
}
