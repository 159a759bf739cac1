package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.conformance.suite.Promises;
import org.rollcall.conformance.suite.StationUnderTest;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;

/** A quick case for each protocol beside {@code EveryProtocolTest}, which keeps to the default parameters. */
class SamplePromisesTest {
    private static final int SAMPLES = Integer.getInteger("rollcall.samples", 8);

    static List<String> protocols() {
        return Runs.CATALOG.ids();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void itKeepsItsPromisesAndTheRulesOfTheAir(String id) {
        Claim claim = Runs.CATALOG.find(id).orElseThrow().claim();
        for (int number = 0; number < SAMPLES; number++) {
            Sample sample = Sample.of(id, number);
            StationUnderTest subject = new StationUnderTest(Fleet.inProcess(Runs.CATALOG), sample.protocol(), claim, 1);
            assertThat(Promises.of(subject, sample.scenario()).broken())
                    .as("sample %d, %s", number, sample.protocol())
                    .isEmpty();
        }
    }
}
