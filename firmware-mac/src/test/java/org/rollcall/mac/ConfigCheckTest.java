package org.rollcall.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.host.StationConfig;

class ConfigCheckTest {
    private static final Map<String, ObjLongConsumer<StationConfig>> SETTERS = Map.ofEntries(
            Map.entry("address", (config, value) -> config.address = value),
            Map.entry("bssid", (config, value) -> config.bssid = value),
            Map.entry("control rate", (config, value) -> config.controlRateKbps = (int) value),
            Map.entry("fragment threshold", (config, value) -> config.fragmentThresholdBytes = (int) value),
            Map.entry("retry limit", (config, value) -> config.retryLimit = (int) value),
            Map.entry("retry limits", (config, value) -> config.longRetryLimit = (int) value),
            Map.entry("lifetime", (config, value) -> config.lifetimeNanos = value),
            Map.entry("maximum distance", (config, value) -> config.maxDistanceMetres = (int) value),
            Map.entry("largest message", (config, value) -> config.maxMessageBytes = (int) value),
            Map.entry("beacon interval", (config, value) -> config.beaconIntervalNanos = value),
            Map.entry("neighbour timeout", (config, value) -> config.neighborTimeoutNanos = value),
            Map.entry("groups", (config, value) -> config.maxGroups = (int) value),
            Map.entry("coordinator", (config, value) -> config.coordinator = value),
            Map.entry("range", (config, value) -> config.rangeCentimetres = (int) value));

    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource({
        "address, 0, -1",
        "address, 0xFEFFFFFFFFFF, 0x010000000000",
        "bssid, 0xFFFFFFFFFFFF, 0x1000000000000",
        "control rate, 54000, 11000",
        "fragment threshold, 256, 254",
        "fragment threshold, 258, 257",
        "retry limit, 1, 0",
        "retry limits, 1, 0",
        "lifetime, 1, 0",
        "maximum distance, 0, -1",
        "maximum distance, 3000000, 3000001",
        "largest message, 0, -1",
        "largest message, 2304, 2305",
        "beacon interval, 1000000, 999999",
        "beacon interval, 60000000000, 60000000001",
        "neighbour timeout, 1000000001, 1000000000",
        "neighbour timeout, 3600000000000, 3600000000001",
        "groups, 256, 257",
        "coordinator, 0, -2",
        "coordinator, 0x020000000000, 0x030000000000",
        "range, 0, -1"
    })
    void theLastGoodValueIsTakenAndTheNextIsRefusedByName(String setting, long good, long bad) {
        bench.config.beaconIntervalNanos = 1_000_000_000;
        bench.config.neighborTimeoutNanos = 100_000_000_000L;
        SETTERS.get(setting).accept(bench.config, good);
        assertThatCode(this::check).doesNotThrowAnyException();
        SETTERS.get(setting).accept(bench.config, bad);
        assertThatThrownBy(this::check).hasMessageContaining(setting);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aTableMayBeEmptyButNoSmaller(int table) {
        setTables(new int[6]);
        assertThat(bench.run()).isEmpty();
        setTables(IntStream.range(0, 6).map(i -> i == table ? -1 : 0).toArray());
        assertThatThrownBy(this::check).hasMessageContaining("table sizes");
    }

    private void setTables(int[] sizes) {
        bench.config.queueCapacity = sizes[0];
        bench.config.maxNeighbors = sizes[1];
        bench.config.maxGroups = sizes[2];
        bench.config.maxExpected = sizes[3];
        bench.config.duplicateEntries = sizes[4];
        bench.config.reassemblyBuffers = sizes[5];
    }

    private void check() {
        ConfigCheck.require(bench.config, bench.phy);
    }
}
