package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationPhy;

class PhyReaderTest {
    private final ScenarioFolder folder;

    PhyReaderTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            standard: 802.11ax                                  |                     | HE MCS 0, 20 MHz, 1 stream, guard 800 ns    | 6000
            standard: 802.11ax, mcs: 7, guard: 3.2 us, width: 80 MHz |                | HE MCS 7, 80 MHz, 1 stream, guard 3200 ns   | 24000
            standard: 802.11n, mcs: 2, guard: short, streams: 2 |                     | HT MCS 2, 20 MHz, 2 streams, guard 400 ns   | 12000
            standard: 802.11ac, mcs: 9, width: 40, guard: 0.4   |                     | VHT MCS 9, 40 MHz, 1 stream, guard 400 ns   | 24000
            standard: 802.11n, rate: 54                         |                     | 54000                                       | 6000
            standard: 802.11ax, mcs: auto                       |                     | auto                                        | 6000
            rate: auto                                          |                     | auto                                        | 6000
            standard: 802.11ax, mcs: 9, width: 80, guard: 1600  | standard: 802.11n   | HT MCS 7, 40 MHz, 1 stream, guard 800 ns    | 24000
            standard: 802.11ax, mcs: 4                          | standard: 802.11a   | 36000                                       | 24000
            standard: 802.11ax, mcs: 7                          | mcs: 0              | HE MCS 0, 20 MHz, 1 stream, guard 800 ns    | 6000
            standard: 802.11ax, mcs: auto                       | standard: 802.11a   | auto                                        | 6000
            standard: 802.11ax, mcs: auto                       | mcs: 3              | HE MCS 3, 20 MHz, 1 stream, guard 800 ns    | 6000
            standard: 802.11b, rate: 11                         | rate: 2             | 2000                                        | 1000
            """)
    void aStationSendsAtWhatItsKeysAndTheScenariosComeTo(String shared, String own, String data, int controlKbps) {
        Scenario scenario = folder.read(scenario(shared, own)).scenario();
        StationPhy phy = scenario.phyOf(scenario.stations().get(1));
        Rate rate = phy.dataRate();
        String fixed = rate.isLegacy()
                ? String.valueOf(rate.kbps())
                : McsInfo.of(rate, McsInfo.NO_UNIT, null).describe();
        assertThat(phy.isAuto() ? "auto" : fixed).isEqualTo(data);
        assertThat(scenario.controlRate().kbps()).isEqualTo(controlKbps);
        assertThat(folder.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mcs: 7                         |                   | phy.mcs: 802.11a has no such setting; give `rate`, or a `standard` of 802.11n
            standard: 802.11n, mcs: 15     |                   | write `mcs: 7` and `streams: 2`
            standard: 802.11ac, mcs: 9     |                   | at 20 MHz with 1 stream; use one of 0, 1, 2, 3, 4, 5, 6, 7, 8, or auto
            standard: 802.11ax, mcs: 1.5   |                   | 802.11ax has no MCS '1.5'
            standard: 802.11n, width: 80   |                   | use one of 20, 40 MHz
            standard: 802.11ax, guard: 400 |                   | use one of 800, 1600, 3200 ns
            standard: 802.11ax, streams: 5 |                   | phy.streams
            standard: 802.11n, rate: 65    |                   | 48, 54 Mb/s, or give `mcs`
            standard: 802.11g              | standard: 802.11n | 802.11n cannot share a network with 802.11g
            standard: 802.11n              | control-rate: 12  | all stations share `control-rate`
            """)
    void whatNoStandardHasIsRefusedWithAMend(String shared, String own, String message) {
        folder.assertRefused(scenario(shared, own), message);
    }

    /** So that one scenario can be swept through old and new standards. */
    @Test
    void ofRateAndMcsTheOneThatIsIdleIsNamed() {
        String both = scenario("rate: 24, mcs: 7", null);
        assertThat(folder.read(both).scenario().dataRate().kbps()).isEqualTo(24_000);
        assertThat(folder.read(both, "phy.standard=802.11n")
                        .scenario()
                        .dataRate()
                        .kbps())
                .isEqualTo(65_000);
        assertThat(folder.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("phy.mcs", "no effect on 802.11a"),
                        second -> assertThat(second).contains("phy.rate", "no effect beside `mcs`"));
    }

    private static String scenario(String shared, String own) {
        return "duration: 1 ms~phy: {" + shared + "}~stations: [{name: a}, {name: b"
                + (own == null ? "" : ", phy: {" + own + "}") + "}]~traffic: [{from: a, to: b}]~";
    }
}
