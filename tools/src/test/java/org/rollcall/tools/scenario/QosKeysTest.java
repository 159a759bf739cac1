package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.frame.Category;
import org.rollcall.sim.scenario.Scenario;

class QosKeysTest {
    private static final String CELL = "duration: 1\nstations: [{name: a, at: [0, 0]}, {name: b, at: [1, 0]}]\n";
    private static final String HT = "phy: {standard: 802.11n}\n";

    private final ScenarioFolder folder;

    QosKeysTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @Test
    void theKeysBecomeValuesAndTheQueueIsLonger() {
        Scenario scenario = folder.read(CELL + HT + "mac: {aggregate: off, block-ack-window: 32}\n" + flow("video"))
                .scenario();

        assertThat(scenario.mac().toConfig())
                .extracting("aggregateBytes", "blockAckWindow", "queueCapacity")
                .containsExactly(0, 32, 256);
        assertThat(scenario.flows().get(0).category()).isEqualTo(Category.VIDEO);
        assertThat(folder.read(CELL + flow("best-effort")).scenario().mac().queueCapacity())
                .isEqualTo(64);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            phy: {standard: 802.11a}                                   | voice | set `phy.standard: 802.11n`
            phy: {standard: 802.11n}                                   | vioce | voice
            phy: {standard: 802.11ac}; mac: {block-ack-window: 65}     | voice | use 64 or fewer
            phy: {standard: 802.11ax}; mac: {block-ack-window: 257}    | voice | use 1 to 256
            phy: {standard: 802.11ax}; mac: {aggregate: 7000000}       | voice | use 1 to 6500631
            """)
    void aMistakeIsGivenItsMend(String keys, String category, String mend) {
        folder.assertRefused(CELL + keys.replace("; ", "\n") + "\n" + flow(category), mend);
    }

    private static String flow(String category) {
        return "traffic: [{from: a, to: b, category: " + category + "}]\n";
    }
}
