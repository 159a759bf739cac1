package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;

/** What {@code chain} does over many periods and in large groups. Its exact exchanges are tested beside it. */
class ChainUnderLoadTest {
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
    @CiOnly
    @ParameterizedTest
    @ValueSource(ints = {20, 60, 100})
    void oneRakDoesInChoisSetting(int members) {
        Random random = new Random(members);
        long raks = 0;
        for (int trial = 0; trial < 10; trial++) {
            Setup setup = new Setup(1 + members).flow(0, Setup.GROUP, 100, Setup.constant(5, 3));
            setup.mac.controlRateKbps = 54_000;
            setup.propagation = new Propagation.Disk(400, 400);
            for (int member = 1; member <= members; member++) {
                double metres = 400 * Math.sqrt(random.nextDouble());
                double angle = random.nextDouble(2 * Math.PI);
                setup.positions.set(member, new Position(metres * Math.cos(angle), metres * Math.sin(angle)));
            }
            int inLastPeriod = 0;
            for (CapturedFrame record : Runs.capture(setup.scenario(), "chain")) {
                Frame frame = new Frame(0).wrap(record.bytes(), record.bytes().length);
                if (frame.kind() == FrameKind.BEACON) {
                    inLastPeriod = 0;
                } else if (CodedControl.is(frame, CodePoints.CONTROL_CHAIN_RAK)) {
                    inLastPeriod++;
                }
            }
            raks += inLastPeriod;
        }
        assertThat(raks).isBetween(10L, 11L);
    }
}
