package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;

class ChainTest {
    private static final String OPENING = "beacon 32768; 132 data 32768; 344 chain-rak 32768";

    /** Nothing is known at first, reports come with the second message, and the third has a chain. */
    @Test
    void oneRakPollsAllOnceTheyHaveReported() {
        List<String> periods = messages(3, 3).run();
        assertThat(kinds(periods.get(0))).isEqualTo("beacon data rak ack rak ack rak ack cf-end");
        assertThat(periods.get(2).replace(" 32768", ""))
                .isEqualTo(
                        "beacon; 132 data; 344 chain-rak; 448 chain-ack; 520 chain-ack; 592 chain-ack; 664 cf-end 0");
        assertThat(periods).allMatch(period -> period.startsWith(OPENING));
    }

    @Test
    void theBaselineHasARakForEachMember() {
        assertThat(kinds(messages(3, 3).with("length", 1).run().get(2)))
                .isEqualTo("beacon data rak ack rak ack rak ack cf-end");
    }

    /** C has heard four ACKs before this message, and misses B's. The next RAK comes PIFS after that. */
    @Test
    void aBrokenLinkCostsARakForTheRestAndARepeatForTheSilentMember() {
        Timeline run = messages(3, 3).damaging("c chain-ack 5");
        String period = run.run().get(2).replace(" 32768", "");
        assertThat(period).contains("448 chain-ack; 529 chain-rak");
        assertThat(kinds(period)).isEqualTo("beacon data rak ack rak ack data rak ack cf-end");
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 9L);
        assertThat(run.total().deliveries().made()).isEqualTo(9);
    }

    @Test
    void uplinkDataRidesOnAcksAndIsAcknowledgedByTheNextRakOrTheGroupAck() {
        Timeline run = messages(2, 1);
        run.setup
                .flow(1, new Destination.ToStation(0), 100, Setup.once(100_000))
                .flow(2, new Destination.ToStation(0), 100, Setup.once(100_000));
        assertThat(run.run())
                .singleElement()
                .extracting(ChainTest::kinds)
                .isEqualTo("beacon data rak data-cf-ack rak data-cf-ack rak cf-end");
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 4L);
    }

    @Test
    void uplinkDataWhoseGroupAckIsLostGoesAgainByDcfAndArrivesOnce() {
        Timeline run = messages(1, 1).damaging("b chain-rak 2");
        run.setup.flow(1, new Destination.ToStation(0), 100, Setup.once(100_000));
        assertThat(kinds(run.run().get(0))).isEqualTo("beacon data rak data-cf-ack rak cf-end data ack");
        assertThat(run.total().deliveries()).isEqualTo(new Measures.Deliveries(2, 2, 0, 0, 0, 0));
    }

    @Test
    void aNamedCoordinatorGivesTheSenderATurnAndAnswersAsAMember() {
        Timeline run = messages(2, 1);
        run.setup.mac.coordinator = StationSpec.defaultAddress(1);
        assertThat(run.run().stream().map(ChainTest::kinds))
                .containsExactly("poll-request ack", "beacon cf-poll data rak ack rak ack null cf-end");
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 2L);
    }

    @Test
    void periodsAlternateWithDcfWhichKeepsOutOfThem() {
        Setup setup = new Setup(5)
                .flow(0, Setup.GROUP, 500, Setup.saturated(2000))
                .flow(3, new Destination.ToStation(4), 500, Setup.saturated(2000));
        setup.durationNanos = 1000 * Setup.MILLISECOND;
        setup.overrides.put(3, Runs.protocol("plain"));
        setup.members = List.of(1, 2);
        long openedNanos = -1;
        long freeNanos = 0;
        int acks = 0;
        for (CapturedFrame record : Runs.capture(setup.scenario(), "chain")) {
            int kind = new Frame(0).wrap(record.bytes(), record.bytes().length).kind();
            if (kind == FrameKind.BEACON) {
                openedNanos = record.nanos();
            } else if (kind == FrameKind.CF_END) {
                freeNanos += record.nanos() - openedNanos;
                openedNanos = -1;
            } else if (kind == FrameKind.ACK) {
                assertThat(openedNanos).isNegative();
                acks++;
            }
        }
        assertThat((double) freeNanos / setup.durationNanos).isBetween(0.7, 0.8);
        assertThat(acks).isGreaterThan(200);
    }

    @Test
    void twoCoordinatorsTakeTurns() {
        Setup setup = new Setup(4)
                .flow(0, Setup.GROUP, 500, Setup.saturated(300))
                .flow(1, Setup.GROUP, 500, Setup.saturated(300));
        assertThat(Runs.run(setup, "chain").total().outcomes()).containsEntry(Claim.CONFIRMED, 1500L);
    }

    /** Here the links come from the members' reports, on the air. */
    @ParameterizedTest
    @ValueSource(ints = {20, 60, 100})
    void oneRakDoesInChoisSetting(int members) {
        Random random = new Random(members);
        long raks = 0;
        for (int trial = 0; trial < 10; trial++) {
            Timeline run = messages(members, 3);
            run.setup.mac.controlRateKbps = 54_000;
            run.setup.propagation = new Propagation.Disk(400, 400);
            for (int member = 1; member <= members; member++) {
                double metres = 400 * Math.sqrt(random.nextDouble());
                double angle = random.nextDouble(2 * Math.PI);
                run.setup.positions.set(member, new Position(metres * Math.cos(angle), metres * Math.sin(angle)));
            }
            List<String> periods = run.run();
            raks += Stream.of(kinds(periods.get(periods.size() - 1)).split(" ", -1))
                    .filter("rak"::equals)
                    .count();
        }
        assertThat(raks).isBetween(10L, 11L);
    }

    private static Timeline messages(int members, int count) {
        Timeline run = new Timeline("chain", members).from("beacon");
        run.setup.flows.clear();
        run.setup.flow(0, Setup.GROUP, 100, Setup.constant(5, count));
        return run;
    }

    private static String kinds(String line) {
        return line.replaceAll("[\\d.;]+|chain-", "").replaceAll(" +", " ").strip();
    }
}
