package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.hal.Clock;
import org.rollcall.host.Catalog;
import org.rollcall.host.node.StationSetup;
import org.rollcall.host.setting.DeclaredSetting;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;

class MacReaderTest {
    private static final String SCENARIO =
            "duration: 1 ms~stations: [{name: a}, {name: b}]~traffic: [{from: a, to: b}]~";

    private final ScenarioFolder folder;

    MacReaderTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    static Stream<String> keysWithARange() {
        return DeclaredSetting.KEYED.stream()
                .filter(setting -> unitOf(setting) != null)
                .map(DeclaredSetting::key);
    }

    @ParameterizedTest
    @MethodSource("keysWithARange")
    void bothEndsOfADeclaredRangeAreReadAndWhatIsBeyondIsRefused(String key) {
        DeclaredSetting setting = declared(key);
        long min = setting.declaration().min();
        long max = Math.min(setting.declaration().max(), Setting.MAX_NANOS);
        for (long value : new long[] {min, max}) {
            assertThat(setting.get(folder.read(scenarioWith(setting, value))
                            .scenario()
                            .mac()
                            .toConfig()))
                    .isEqualTo(value);
        }
        for (long value : new long[] {min - 1, max + 1}) {
            assertThatThrownBy(() -> folder.read(scenarioWith(setting, value)))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContainingAll("s.yaml:4: mac." + key, "is out of range; use");
        }
    }

    /** Java and C programs give a station its settings with no reader between. A threshold below zero is just always passed. */
    @ParameterizedTest
    @MethodSource("keysWithARange")
    void theStationTakesTheLeastValueAndRefusesANegativeOne(String key) {
        DeclaredSetting setting = declared(key);
        assertThat(folder.run(scenarioWith(setting, setting.declaration().min()))
                        .total()
                        .messages()
                        .offered())
                .isPositive();
        if (!key.equals("rts-threshold")) {
            Scenario scenario = folder.read(
                            scenarioWith(setting, setting.declaration().min()))
                    .scenario();
            StationConfig config = scenario.mac().toConfig();
            config.address = StationSpec.defaultAddress(0);
            setting.set(config, -1);
            Fleet fleet = (name, radio, listener) -> {
                Fleet.Connection connection =
                        Fleet.inProcess(Catalog.registered()).connect(name, radio, listener);
                connection.port().boot(new StationSetup(config, 0, "plain", List.of(), 0, 0));
                return Fleet.Connection.absent(radio);
            };
            assertThatIllegalArgumentException()
                    .as("ConfigCheck's rule for %s", key)
                    .isThrownBy(() -> Simulation.run(
                            scenario,
                            ProtocolChoice.withDefaults(
                                    Catalog.registered().find("plain").orElseThrow()),
                            fleet,
                            Observers.NONE));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lifetime: 1 us                                        | use none, or 10 us to 1e8 s
            max-distance: 101 km                                  | use 0 to 100 km
            fragment-threshold: 301                               | use 300 or 302
            rts-threshold: 65536                                  | use 0 to 65535
            coordinator: "*"                                      | it picks 2 stations; name one
            bssid: "03:00:00:00:00:01"                            | its first byte must be even
            membership: learnt, beacon-interval: 500              | use 1 ms to 60 s, with a unit
            membership: learnt, neighbour-timeout: 500 ms         | use more than the beacon interval, and at most 1 h
            """)
    void aMistakeIsGivenItsMend(String keys, String mend) {
        folder.assertRefused(SCENARIO + "mac: {" + keys + "}", mend);
    }

    @Test
    void wordsAndNamesBecomeValues() {
        assertThat(configOf("rts-threshold: off, lifetime: none, coordinator: b, max-distance: 1.2 m"))
                .extracting("rtsThresholdBytes", "lifetimeNanos", "coordinator", "maxDistanceMetres")
                .containsExactly(StationConfig.OFF, Clock.NEVER, StationSpec.defaultAddress(1), 2);
    }

    @Test
    void theTimeoutFollowsTheBeaconInterval() {
        assertThat(configOf("membership: learnt, beacon-interval: 10 ms").neighborTimeoutNanos)
                .isEqualTo(50_000_000);
    }

    @Test
    void withStaticMembershipTheBeaconKeysOnlyDrawAWarning() {
        assertThat(configOf("beacon-interval: 10 ms").beaconIntervalNanos).isZero();
        assertThat(folder.warnings).singleElement().asString().contains("mac.beacon-interval: has no effect");
    }

    private StationConfig configOf(String keys) {
        return folder.read(SCENARIO + "mac: {" + keys + "}").scenario().mac().toConfig();
    }

    private static String scenarioWith(DeclaredSetting setting, long value) {
        String context = switch (setting.key()) {
            case "beacon-interval" -> "membership: learnt, ";
            case "neighbour-timeout" -> "membership: learnt, beacon-interval: 1 ms, ";
            default -> "";
        };
        return SCENARIO + "mac: {" + context + setting.key() + ": " + value + unitOf(setting) + "}";
    }

    private static DeclaredSetting declared(String key) {
        return DeclaredSetting.KEYED.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** Null if it is no quantity. */
    private static String unitOf(DeclaredSetting setting) {
        return switch (setting.declaration().kind()) {
            case NUMBER, THRESHOLD, LIMIT, DISTANCE -> "";
            case TIME, TIME_OR_NEVER -> " ns";
            case FLAG, ADDRESS, STATION -> null;
        };
    }
}
