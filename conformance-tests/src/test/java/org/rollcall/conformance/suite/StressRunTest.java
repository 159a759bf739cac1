package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.Runs;
import org.rollcall.host.Catalog;

/** The first of the soak's networks. {@code bench/soak.sh 0 NETWORK PROTOCOL} replays one. */
class StressRunTest {
    private static final Catalog CATALOG = Catalog.registered();
    private static final int NETWORKS = Runs.LONG ? 60 : 12;

    /** Networks beyond those of the test below, each of which shows a rare fault. */
    @ParameterizedTest(name = "{2}")
    @CsvSource({
        "bmw, 90, a far member acknowledges only the copy that it asked for",
        "rbrp, 250, a restarted sender waits for its radio"
    })
    void rareCasesKeepEveryPromise(String protocol, int number, String rule) {
        assertThat(StressRun.of(CATALOG, NetworkKind.HARSH, protocol, number).broken())
                .as(rule)
                .isEmpty();
    }

    static List<String> protocols() {
        return CATALOG.ids();
    }

    @CiOnly
    @ParameterizedTest
    @MethodSource("protocols")
    void everyPromiseIsKeptOnHarshNetworks(String protocol) {
        assertPromisesKept(protocol, NETWORKS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bmmm", "gcr-ba", "rollcall"})
    void theChiefProtocolsKeepTheirPromisesOnTheFirstNetworks(String protocol) {
        assertPromisesKept(protocol, 2);
    }

    private static void assertPromisesKept(String protocol, int networks) {
        long deliveries = 0;
        for (int number = 0; number < networks; number++) {
            StressRun stressRun = StressRun.of(CATALOG, NetworkKind.HARSH, protocol, number);
            assertThat(stressRun.broken())
                    .as("network %d, %s", number, stressRun.network())
                    .isEmpty();
            deliveries += stressRun.deliveries();
        }
        assertThat(deliveries).isPositive();
    }
}
