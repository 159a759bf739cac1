package org.rollcall.sim.audit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.topology.Topologies;
import org.rollcall.sim.traffic.Source;

class StragglersTest {
    /** With the 12 numbers that each message costs, 1,024 messages fill the memory. */
    private static final int RECEIVERS = 1012;

    @ParameterizedTest
    @ValueSource(ints = {0, 300, 1400})
    void theOldestAreForgottenWhetherOrNotAnyWasSoughtMeanwhile(int searchAfter) {
        Scenario scenario =
                new Setup(3).flow(0, Setup.GROUP, 50, Setup.once(0)).stop(5, 1).scenario();
        Source source = Source.allOf(scenario, Topologies.allRunning(scenario)).get(0);
        Stragglers stragglers = new Stragglers(scenario);
        MessageHistory message = new MessageHistory(source.origin);
        for (int key = 0; key < 1500; key++) {
            message.open(source.origin, key, key, new int[0], 0);
            message.source = source;
            message.dataFrames = 1;
            for (int station = key; station < key + RECEIVERS; station++) {
                message.addDelivery(station, 1, 0);
            }
            stragglers.onClosed(key, message);
            if (key == searchAfter) {
                assertThat(stragglers.find(key)).isNotNull();
            }
        }

        assertThat(stragglers.find(475)).isNull();
        Stragglers.Entry oldest = stragglers.find(476);
        assertThat(oldest.addDelivery(476, 1)).isFalse();
        assertThat(oldest.addDelivery(475 + RECEIVERS, 1)).isFalse();
        assertThat(oldest.addDelivery(475, 1)).isTrue();
    }
}
