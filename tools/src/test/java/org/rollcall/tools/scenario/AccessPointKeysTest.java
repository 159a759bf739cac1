package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.cli.Cli;

class AccessPointKeysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --protocol=chain                | the protocol 'chain' cannot run in a network with access points
            --set=stations.2.protocol=chain | the protocol 'chain' cannot run in a network with access points
            --set=radio.kind=packet         | a packet radio does not; remove `role: ap`
            --set=stations.0.role=router    | stations.0.role
            """)
    void whatCannotRunThereIsRefusedByName(String change, String error) {
        assertThat(Cli.run("run", Cli.example("access-points"), change).err()).contains(error);
    }

    /** 20 ms are 19.5 of the standard's units, which is rounded to 20. */
    @Test
    void theBeaconIntervalIsTheAccessPointsAndTheResultsShowTheLinks() {
        JsonNode run = Cli.run(
                        "run",
                        Cli.example("access-points"),
                        "--protocol=plain",
                        "--set=duration=2.048",
                        "--set=mac.beacon-interval=20ms",
                        "--json")
                .firstRun();

        assertThat(run.at("/stations/0/counters/beacon_sent").asInt()).isEqualTo(100);
        assertThat(run.at("/stations/2/counters/beacon_sent").asInt()).isZero();
        assertThat(run.at("/stations/0").has("link")).isFalse();
        assertThat(run.at("/stations/2/link/access_point").asText()).isEqualTo("west");
        assertThat(run.at("/stations/2/link/unlinked_s").asDouble()).isBetween(0.02048, 0.04);
    }

    /** docs/access-points.md gives these figures. */
    @Test
    void theExampleLosesOnlyWhatIsSentWhileThePhoneHasNotMissedItsAccessPoint() {
        assertThat(Cli.run("run", Cli.example("access-points"), "--protocol=rollcall")
                        .out())
                .containsPattern("rollcall +99\\.3\\d +9[56]\\.\\d")
                .containsPattern("rollcall +9 of 9 +10 ")
                .contains("stations lost their access point");
    }
}
