package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;

/** The exact exchanges, and the weaknesses, of the protocols that send the data once and hear nothing back. */
class OneShotTimesTest {
    @Test
    void rtsOnlySendsTheDataASifsAfterItsRts() {
        assertThat(new Timeline("rts-only", 2).run()).containsExactly("rts 212; 68 data 0");
    }

    @Test
    void robustAsksOneMember() {
        assertThat(new Timeline("robust", 2).run()).containsExactly("rts 272; 68 cts 212; 128 data 0");
    }

    @Test
    void robustTurnsToTheNextMemberAndAtLastAsksNobody() {
        assertThat(new Timeline("robust", 2).damaging("b rts 1", "b rts 2").run())
                .containsExactly("rts 272", "rts 272; 68 cts 212; 128 data 0");

        Timeline deaf = new Timeline("robust", 1).from("rts|data").damaging("b rts 1", "b rts 2");
        deaf.setup.mac.retryLimit = 2;
        assertThat(deaf.run()).containsExactly("rts 272", "rts 272", "data 0");
    }

    /** The shortest vanguard lasts 52 us, and each step adds 7 bytes. */
    @Test
    void emcdListensForPifsAfterAVanguardOfRandomLength() {
        assertThat(new Timeline("emcd", 1).with("lengths", 1).run()).containsExactly("vanguard 221; 77 data 0");

        Timeline many = new Timeline("emcd", 1).with("lengths", 3).from("vanguard");
        many.setup.flows.clear();
        many.setup.flow(0, Setup.GROUP, 100, Setup.saturated(30));
        assertThat(many.run())
                .containsOnly("vanguard 221; 77 data 0", "vanguard 221; 89 data 0", "vanguard 221; 97 data 0");
    }

    /** Two senders start in one slot about once in eight frames. Seven times in eight, their vanguards differ. */
    @Test
    void emcdSeesMostCollisionsButNotThoseOfEqualVanguards() {
        double plainLoss = 1 - delivered("plain", sendersAt(0, 0));
        assertThat(1 - delivered("emcd", sendersAt(0, 0))).isBetween(plainLoss / 20, plainLoss / 4);
    }

    @Test
    void lprmpAloneIsRtsOnly() {
        assertThat(new Timeline("lprmp", 2).run()).containsExactly("rts 212; 68 data 0");
    }

    /** Once they know each other, b has the even slots after DIFS, and c the odd ones. */
    @Test
    void lprmpSendersKeepToSlotsOfTheirOwn() {
        List<CapturedFrame> air = Runs.capture(sendersAt(0, 0).scenario(), "lprmp");
        for (int rts = 100; rts < air.size(); rts += 2) {
            long waitNanos = air.get(rts).nanos() - (air.get(rts - 1).nanos() + 196_000 + 34_000);
            long sender = new Frame(0).wrap(air.get(rts).bytes(), 16).transmitter() - StationSpec.defaultAddress(1);
            assertThat(waitNanos % 18_000).isEqualTo(9000 * sender);
        }
        assertThat(air).hasSize(2 * 2 * 1000);
        assertThat(delivered("lprmp", sendersAt(0, 0))).isGreaterThan(0.99);
    }

    /** With no CTS, nothing that a sender does reaches a station that cannot hear it. */
    @ParameterizedTest
    @ValueSource(strings = {"rts-only", "emcd", "lprmp"})
    void hiddenSendersStillCollide(String protocol) {
        assertThat(delivered(protocol, sendersAt(-200, 200))).isLessThan(0.2);
    }

    @Test
    void robustProtectsItsGuardAndNoOtherMember() {
        assertThat(delivered("robust", sendersAt(-200, 200))).isGreaterThan(0.9);

        Setup setup = new Setup(4)
                .flow(0, Setup.GROUP, 100, Setup.saturated(1000))
                .flow(3, new Destination.Broadcast(), 100, Setup.saturated(2000));
        setup.members = List.of(1, 2);
        setup.positions.set(1, new Position(-200, 0));
        setup.positions.set(2, new Position(200, 0));
        setup.positions.set(3, new Position(400, 0));
        setup.overrides.put(3, Runs.protocol("plain"));
        List<MessageReport> log = new ArrayList<>();
        Runs.run(setup, "robust", Fleet.inProcess(Runs.CATALOG), log);
        assertThat(countDelivered(log, "b")).isEqualTo(1000);
        assertThat(countDelivered(log, "c")).isLessThan(100);
    }

    /** A mini-slot is a request of 52 us and a guard of 32. One for requests and one for objections come before the data. */
    @Test
    void rbrpAsksAndSendsByTheClock() {
        assertThat(oneSlot(1).run()).containsExactly("reserve 116; 168 data 32");
        // The message comes at time 0, too late for the first cycle.
        assertThat(Runs.capture(new Timeline("rbrp", 1).setup.scenario(), "rbrp")
                                .get(0)
                                .nanos()
                        - 4 * (5 * 84 + 3136 + 32) * 1000L)
                .isIn(LongStream.range(0, 20)
                        .map(miniSlot -> 84_000 * miniSlot)
                        .boxed()
                        .toList());
    }

    @Test
    void aNeighbourObjectsToARequestThatItCannotRead() {
        assertThat(oneSlot(1).damaging("b reserve 1").run())
                .containsExactly("reserve 116; 84 conflict 0", "reserve 116; 168 data 32");
    }

    @Test
    void aMessageLongerThanASlotFails() {
        Timeline run = oneSlot(1).with("slot-size", 99);
        assertThat(run.run()).isEmpty();
        assertThat(run.total().outcomes()).containsEntry(Claim.FAILED, 1L);
    }

    @Test
    void rbrpKeepsHiddenSendersApartButMakesALoneMessageWaitForItsSlot() {
        Setup hidden = sendersAt(-200, 200);
        hidden.durationNanos *= 3;
        assertThat(delivered("rbrp", hidden)).isGreaterThan(0.99);

        Setup lone = new Setup(2).flow(0, Setup.GROUP, 100, Setup.once(Setup.MILLISECOND));
        assertThat(Runs.capture(lone.scenario(), "rbrp").get(1).nanos()).isGreaterThan(14 * Setup.MILLISECOND);
    }

    private static long countDelivered(List<MessageReport> log, String member) {
        return log.stream()
                .filter(message -> message.from().equals("a"))
                .flatMap(message -> message.deliveries().stream())
                .filter(delivery -> delivery.name().equals(member))
                .count();
    }

    private static Timeline oneSlot(int members) {
        return new Timeline("rbrp", members)
                .from("reserve")
                .with("slots", 1)
                .with("mini-slots", 1)
                .with("slot-size", 100);
    }

    /** Stations b and c each send 1,000 messages to a, which is at the origin. */
    private static Setup sendersAt(int firstX, int secondX) {
        Setup setup = new Setup(3)
                .flow(1, Setup.GROUP, 100, Setup.saturated(1000))
                .flow(2, Setup.GROUP, 100, Setup.saturated(1000));
        setup.members = List.of(0);
        setup.positions.set(1, new Position(firstX, 0));
        setup.positions.set(2, new Position(secondX, 0));
        return setup;
    }

    private static double delivered(String protocol, Setup setup) {
        return Simulation.run(setup.scenario(), Runs.protocol(protocol), Fleet.inProcess(Runs.CATALOG), Observers.NONE)
                .total()
                .deliveryRatio();
    }
}
