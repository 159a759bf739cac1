package org.rollcall.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.Runs;
import org.rollcall.conformance.rig.RandomNetwork;
import org.rollcall.conformance.suite.NetworkKind;
import org.rollcall.conformance.suite.Promises;
import org.rollcall.host.Catalog;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Scenario;

/** The checker accuses no capture of a harsh network, however little or much it is told. */
class OwnCapturesTest {
    private static final Catalog CATALOG = Catalog.registered();
    private static final int NETWORKS = Runs.LONG ? 41 : Runs.ALL ? 3 : 1;

    static List<String> protocols() {
        return CATALOG.ids();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void noFrameIsAccused(String protocol) {
        assertThat(framesChecked(NetworkKind.HARSH, protocol, 0, NETWORKS)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"PACKET_HARSH, plain", "PACKET_HARSH, rollcall"})
    void norIsAnyOnAPacketRadio(NetworkKind kind, String protocol) {
        assertThat(framesChecked(kind, protocol, 0, NETWORKS)).isPositive();
    }

    /** Only in a crowd does a timed radio make late calls. */
    @CiOnly
    @ParameterizedTest
    @EnumSource(names = {"SWARM", "PACKET_SWARM"})
    void norIsAnyInASwarm(NetworkKind kind) {
        assertThat(framesChecked(kind, "rollcall", 0, NETWORKS)).isPositive();
    }

    @Test
    void aNakMayWaitForAnotherFrameWithinTheDriftAllowedFor() {
        assertThat(framesChecked(NetworkKind.HARSH, "bsma", 21, 22)).isPositive();
    }

    private static long framesChecked(NetworkKind kind, String protocol, int first, int end) {
        long frames = 0;
        for (int number = first; number < end; number++) {
            RandomNetwork network = kind.draw(CATALOG, protocol, number);
            Scenario scenario = network.scenario(network.busyNanos());
            List<CapturedFrame> capture = new ArrayList<>();
            Simulation.run(
                    scenario,
                    network.protocol(),
                    Fleet.inProcess(CATALOG),
                    new Observers(capture::add, null, share -> {}));
            Assumptions complete = new Assumptions();
            complete.complete = true;
            for (Assumptions told :
                    List.of(new Assumptions(), complete, Promises.assumptionsFor(scenario, network.protocol()))) {
                List<Violation> violations = new ArrayList<>();
                Checker checker = new Checker(told, violations::add);
                capture.forEach(checker::accept);
                checker.finish();
                assertThat(violations).as("network %d: %s", number, network).isEmpty();
                frames += checker.frames();
            }
            Random gaps = new Random(number);
            Checker checker =
                    new Checker(new Assumptions(), violation -> fail("with gaps, " + network + ": " + violation));
            capture.stream().filter(frame -> gaps.nextInt(5) > 0).forEach(checker::accept);
            checker.finish();
        }
        return frames;
    }
}
