package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.Runs;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;

/** Faults that users of other MACs have met, on whole networks. The cases of one station are beside the MAC. */
class FieldCasesTest {
    private final List<MessageReport> log = new ArrayList<>();

    static Stream<String> everyProtocol() {
        return Runs.CATALOG.all().stream().map(ProtocolDescriptor::id);
    }

    static Stream<String> confirming() {
        return Runs.CATALOG.all().stream()
                .filter(protocol -> protocol.claim() == Claim.CONFIRMED)
                .map(ProtocolDescriptor::id);
    }

    /** Without their own random streams, two saturated stations would collide for ever. */
    @Test
    void stationsDoNotShareARandomStream() {
        Setup setup = spread(3).flow(0, new Destination.ToStation(2), 100, Setup.saturated(500));
        setup.flow(1, new Destination.ToStation(2), 100, Setup.saturated(500));
        assertThat(Runs.run(setup, "plain").total().deliveries().made()).isEqualTo(1000);
    }

    @ParameterizedTest
    @MethodSource("confirming")
    void theWrapAt4096CostsTwoRepairs(String protocol) {
        int[] firstCopies = {0};
        Fleet fleet = Runs.damaging(
                "b",
                frame -> isFirstCopy(frame)
                        && frame.receiver() != StationSpec.defaultAddress(2)
                        && Set.of(4096, 4097).contains(++firstCopies[0]));
        RunResult result = Runs.run(spread(3).flow(0, Setup.GROUP, 100, Setup.saturated(5000)), protocol, fleet, log);
        assertThat(result.total().deliveries()).isEqualTo(new Measures.Deliveries(10_000, 10_000, 0, 0, 0, 0));
        // After a loss, rollcall forecasts another for each of the two windows that go out together.
        assertThat(Math.round(5000 * result.total().dataFramesPerMessage()))
                .isEqualTo(Map.of("dms", 10_002L, "rollcall", 5004L).getOrDefault(protocol, 5002L));
    }

    @ParameterizedTest
    @MethodSource("everyProtocol")
    void aRestartedSenderMayUseNumberZeroAgain(String protocol) {
        Setup setup = spread(2).flow(0, Setup.GROUP, 100, Setup.constant(100, 2));
        assertThat(Runs.run(setup.start(5 * Setup.MILLISECOND, 0), protocol)
                        .total()
                        .deliveries()
                        .made())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("confirming")
    void theRetryOfARestartedSenderIsNoDuplicate(String protocol) {
        for (Destination to : List.of(Setup.GROUP, new Destination.Next())) {
            List<Integer> numbers = new ArrayList<>();
            Fleet fleet = Runs.damaging(
                    "b", frame -> isFirstCopy(frame) && numbers.add(frame.sequenceNumber()) && numbers.size() == 2);
            // A reset may take a number itself, so both messages follow a restart.
            Setup setup = spread(2)
                    .flow(0, to, 100, Setup.once(2 * Setup.MILLISECOND))
                    .flow(0, to, 100, Setup.once(200 * Setup.MILLISECOND))
                    .start(Setup.MILLISECOND, 0)
                    .start(100 * Setup.MILLISECOND, 0);
            Measures total = Runs.run(setup, protocol, fleet, log).total();
            assertThat(numbers).hasSize(2).containsOnly(numbers.get(0));
            assertThat(total.deliveries()).isEqualTo(new Measures.Deliveries(2, 2, 0, 0, 0, 0));
            assertThat(total.dataFramesPerMessage()).isEqualTo(1.5);
        }
    }

    /** B leaves after number 0, and is back just as that number comes round; it then misses the first copy. */
    @ParameterizedTest
    @MethodSource("confirming")
    void aMemberThatWasAwayForAWholeLapIsNotFalselyConfirmed(String protocol) {
        Setup setup = spread(2).flow(0, Setup.GROUP, 100, Setup.constant(1000, 4097));
        setup.leave(900_000, 1).join(4_095_900_000L, 1);
        int[] firstCopies = {0};
        Fleet fleet = Runs.damaging("b", frame -> isFirstCopy(frame) && ++firstCopies[0] == 4097);
        assertThat(Runs.run(setup, protocol, fleet, log).total().deliveries())
                .isEqualTo(new Measures.Deliveries(2, 2, 0, 0, 0, 0));
    }

    @CiOnly
    @ParameterizedTest
    @MethodSource("everyProtocol")
    void aLateJoinerGetsEverythingFromThenOnAndNothingOlder(String protocol) {
        Setup setup = spread(3).flow(0, Setup.GROUP, 100, Setup.constant(320, 3100));
        setup.members = List.of(1);
        RunResult result = Runs.run(setup.join(9_374_900_000L, 2), protocol, Fleet.inProcess(Runs.CATALOG), log);
        assertThat(log)
                .filteredOn(message -> message.deliveries().stream()
                        .anyMatch(delivery -> delivery.name().equals("c")))
                .extracting(MessageReport::number)
                .isEqualTo(LongStream.rangeClosed(3001, 3100).boxed().toList());
        // Where two members answer by chance, their ACKs collide or both stay away at times. DMS sends two copies.
        assertThat(result.total().dataFramesPerMessage() / (protocol.equals("gcr-ur") ? 7 : 1))
                .isBetween(1.0, Set.of("dbp", "pbp", "back", "dms").contains(protocol) ? 1.05 : 1.0);
    }

    @Test
    void onAOneWayLinkTheMessageArrivesOnceAndFails() {
        Setup setup = spread(2).flow(0, new Destination.Next(), 100, Setup.saturated(1));
        setup.propagation =
                new Propagation.Links(List.of(new Propagation.Link(0, 1, 0), new Propagation.Link(1, 0, 1)));
        RunResult result = Runs.run(setup, "plain");
        assertThat(result.total().dataFramesPerMessage()).isEqualTo(7.0);
        assertThat(result.total().deliveries()).isEqualTo(new Measures.Deliveries(1, 1, 0, 0, 0, 0));
        assertThat(result.total().failures()).containsEntry(Reason.RETRIES, 1L);
        assertThat(result.losses()).containsEntry(LossCause.NOISE, 7L);
        assertThat(Runs.run(setup, "plain", Runs.overTheWire(), log)).isEqualTo(result);
    }

    @ParameterizedTest
    @MethodSource("everyProtocol")
    void aDeadMemberStallsNobodyAndOverflowIsCounted(String protocol) {
        for (int trial = 0; trial < 4; trial++) {
            log.clear();
            int dead = trial % 2 == 0 ? 1 : 3;
            // Where the sender learns its members, this one dies while it is still remembered.
            long atNanos = trial < 2 ? 0 : 1000 * Setup.MILLISECOND;
            Setup setup = spread(4)
                    .flow(0, Setup.GROUP, 100, new Schedule(Schedule.Kind.CONSTANT, 1e9, 200, atNanos, Clock.NEVER, 0))
                    .stop(atNanos, dead);
            setup.mac.beaconIntervalNanos = atNanos / 2;
            setup.mac.queueCapacity = 16;
            Measures.Messages messages = Runs.run(setup, protocol, Fleet.inProcess(Runs.CATALOG), log)
                    .total()
                    .messages();
            assertThat(List.of(messages.refused(), messages.finished(), messages.complete()))
                    .containsExactly(184L, 16L, 16L);
            if (confirming().anyMatch(protocol::equals)) {
                assertThat(log.stream()
                                .flatMap(message -> message.members().stream())
                                .filter(member -> member.claim() == Claim.FAILED))
                        .hasSize(16)
                        .allMatch(member -> member.address() == StationSpec.defaultAddress(dead));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("everyProtocol")
    void aLargeGroupAtOneMegabitStaysWithinDuration(String protocol) {
        Setup setup = spread(31).flow(0, Setup.GROUP, 1500, Setup.saturated(5));
        setup.phy = Phy.of(Standard.DOT11B);
        assertThat(Promises.of(Runs.subject(protocol), setup.scenario()).broken())
                .isEmpty();
        assertThat(Runs.run(setup, protocol).total().messages().complete()).isEqualTo(5);
    }

    /** A listing or a roster holds 256. Pulses and tones name nobody, so drift allows fewer of them in a row. */
    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"beam", "mmfp", "mmp", "bpbt", "rmac"})
    void aGroupTooLargeForOneListIsServedInParts(String protocol) {
        Setup setup = spread(301).flow(0, Setup.GROUP, 100, Setup.saturated(2));
        setup.mac.controlRateKbps = 24_000;
        Measures total = Runs.run(setup, protocol).total();
        assertThat(total.outcomes())
                .containsEntry(Runs.CATALOG.find(protocol).orElseThrow().claim(), 600L);
        assertThat(total.contentionsPerMessage())
                .isEqualTo(Set.of("beam", "rmac").contains(protocol) ? 3 : 2);
    }

    @Test
    void theProtocolsThatAreMostlyOurReadingSaySo() {
        assertThat(Runs.CATALOG.all().stream()
                        .filter(ProtocolDescriptor::isReconstruction)
                        .map(ProtocolDescriptor::id))
                .containsExactlyInAnyOrder("lprmp", "rbrp", "rrar", "nak-poll", "nlbp", "ndbp", "npbp");
    }

    @ParameterizedTest
    @MethodSource("everyProtocol")
    void aLegacyMemberGetsEachMessageOnceAndKeepsSending(String protocol) {
        Setup setup = spread(4)
                .flow(0, Setup.GROUP, 500, Setup.saturated(200))
                .flow(3, new Destination.Next(), 500, Setup.saturated(200));
        setup.overrides.put(3, Runs.protocol("plain"));
        setup.errors = new ErrorRates(0.1, 0, 0);
        RunResult result = Runs.run(setup, protocol);
        assertThat(result.total().deliveries().duplicates()).isZero();
        // RBRP sends by the clock, whoever else is sending, and repeats nothing.
        assertThat(result.stations().get(3).made()).isGreaterThan(protocol.equals("rbrp") ? 0 : 140);
        assertThat(result.flows().get(1).measures().outcomes().get(Claim.CONFIRMED))
                .isBetween(protocol.equals("rbrp") ? 180L : 200L, 200L);
    }

    private static boolean isFirstCopy(Frame frame) {
        return frame.type() == FrameKind.TYPE_DATA && !frame.hasFlag(Frame.RETRY);
    }

    /** On a small circle, so that no member's disk covers another's. */
    private static Setup spread(int stations) {
        Setup setup = new Setup(stations);
        for (int i = 1; i < stations; i++) {
            setup.positions.set(i, new Position(10 * Math.cos(i), 10 * Math.sin(i)));
        }
        return setup;
    }
}
