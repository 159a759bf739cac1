package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.api.Simulator;
import org.rollcall.tools.cli.Cli;

/** Where {@code rbrp} is refused for its stations' rates. The example is on 802.11ax at MCS 7. */
class CommonTimetableTest {
    private static final Catalog CATALOG = Catalog.registered();
    private static final Path HALL = Cli.example("wifi6-hall");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protocol=rbrp; stations.1.phy={mcs: 3}                                      | seat1 has another rate than ap
            protocol=rbrp; stations.1.phy={standard: 802.11n}; stations.1.protocol=plain | seat1 cannot read the rate of ap
            protocol=all; stations.0.protocol=rbrp; stations.1.protocol=rbrp; stations.1.phy={mcs: 3} | seat1 has another rate than ap
            """)
    void ratesThatDifferAreRefusedByName(String changes, String conflict) {
        assertThatThrownBy(() -> Simulator.run(HALL, changes.split("; ")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("'rbrp' keeps a common timetable", conflict, "give them the same `phy`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stations.1.phy={mcs: 7}                                          | true
            stations.0.phy={mcs: 3}; stations.1.phy={mcs: 3}                 | true
            phy={standard: 802.11n, rate: 24}; stations.1.phy={standard: 802.11a} | true
            stations.1.phy={mcs: 3}; stations.1.protocol=plain               | true
            stations.1.phy={mcs: 3}                                          | false
            """)
    void allLeavesItOutOnlyWhereItsOwnStationsDiffer(String changes, boolean runs) {
        List<ProtocolChoice> all =
                read(("protocol=all; " + changes).split("; ")).protocols();

        assertThat(all.stream().anyMatch(choice -> choice.id().equals("rbrp"))).isEqualTo(runs);
    }

    @Test
    void aRunThatNoFileDescribesIsRefusedToo() {
        Study study = read("stations.1.phy={mcs: 3}");
        ProtocolChoice rbrp = ProtocolChoice.withDefaults(CATALOG.find("rbrp").orElseThrow());

        assertThatThrownBy(() -> Simulation.run(study.scenario(), rbrp, Fleet.inProcess(CATALOG), Observers.NONE))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("seat1 has another rate than ap");
    }

    private static Study read(String... changes) {
        return new ScenarioReader(CATALOG, warning -> {})
                .read(HALL, Stream.of(changes).map(Assignment::parse).toList());
    }
}
