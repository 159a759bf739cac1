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
    private static final int NETWORKS = Runs.LONG ? 40 : 6;

    /** Networks beyond those of the test below, each of which shows a rare fault. */
    @ParameterizedTest(name = "{3}")
    @CsvSource({
        "HARSH, bmw, 90, a far member acknowledges only the copy that it asked for",
        "HARSH, rbrp, 250, a restarted sender waits for its radio",
        "HARSH, rollcall, 2209, a timer from between bursts does not end the next one",
        "PACKET_HARSH, rollcall, 173, a life whose frames may still come is not forgotten",
        "PACKET_HARSH, rollcall, 239, a late first delivery at a station that a broadcast was not meant for is no fault"
    })
    void rareCasesKeepEveryPromise(NetworkKind kind, String protocol, int number, String rule) {
        assertThat(StressRun.of(CATALOG, kind, protocol, number).broken())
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
        assertPromisesKept(NetworkKind.HARSH, protocol, NETWORKS);
        assertPromisesKept(NetworkKind.MODERN_HARSH, protocol, NETWORKS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bmmm", "gcr-ba", "rollcall"})
    void theChiefProtocolsKeepTheirPromisesOnTheFirstNetworks(String protocol) {
        assertPromisesKept(NetworkKind.HARSH, protocol, 2);
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({
        "PACKET_HARSH, rollcall, 60",
        "PACKET_HARSH, plain, 30",
        "PACKET_STREAM, rollcall, 2",
        "PACKET_SWARM, rollcall, 8",
        "SWARM, rollcall, 8",
        "MODERN_SWARM, rollcall, 4",
        "MODERN_SWARM, dms, 4",
        "BSS_HARSH, rollcall, 12",
        "BSS_HARSH, gcr-ba, 6",
        "BSS_HARSH, dms, 6",
        "BSS_HARSH, bmw, 6"
    })
    void everyPromiseIsKeptOnTheOtherKindsOfNetwork(NetworkKind kind, String protocol, int networks) {
        assertPromisesKept(kind, protocol, Runs.LONG ? 5 * networks : networks);
    }

    private static void assertPromisesKept(NetworkKind kind, String protocol, int networks) {
        long deliveries = 0;
        for (int number = 0; number < networks; number++) {
            StressRun stressRun = StressRun.of(CATALOG, kind, protocol, number);
            assertThat(stressRun.broken())
                    .as("network %d, %s", number, stressRun.network())
                    .isEmpty();
            deliveries += stressRun.deliveries();
        }
        assertThat(deliveries).isPositive();
    }
}
