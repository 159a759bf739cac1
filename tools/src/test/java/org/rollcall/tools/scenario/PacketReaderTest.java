package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

class PacketReaderTest {

    private static final String NETWORK = "duration: 1~traffic: [{from: a, to: broadcast}]~";
    private static final String TWO = NETWORK + "stations: [{name: a}, {name: b}]~";
    private static final String PACKET = "radio: {kind: packet}~";

    private ScenarioFolder folder;

    @BeforeEach
    void open(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @Test
    void aRadioIsTimedUnlessItSaysOtherwiseAndAPacketRadioIsThenIdeal() {
        assertThat(folder.read(TWO).scenario().hasPacketRadios()).isFalse();
        assertThat(folder.read(TWO + PACKET).scenario().stations().get(1).card().packet())
                .isEqualTo(new PacketCard(0, 0, 2400, 256, 0, 0));
    }

    @Test
    void aStationsOwnKeysGoOverTheScenariosAndTheLatencySlowsNoCardDown() {
        Scenario scenario = folder.read(NETWORK
                        + "radio: {kind: packet, latency: 20 ms, jitter: 3 ms, largest-frame: 250 B, queue: 8, doubled: 1 %, dropped: 0.02}~"
                        + "stations: [{name: a}, {name: b, radio: {kind: packet, latency: 5 us, queue: 1}}]")
                .scenario();
        assertThat(scenario.stations())
                .extracting(station -> station.card().packet())
                .containsExactly(
                        new PacketCard(20_000_000, 3_000_000, 250, 8, 0.01, 0.02),
                        new PacketCard(5000, 3_000_000, 250, 1, 0.01, 0.02));
        assertThat(scenario.stations())
                .allMatch(station -> station.card().delays().equals(Delays.NONE));
        assertThat(folder.warnings).isEmpty();
    }

    @Test
    void allMeansTheProtocolsAndVariantsThatRunThere() {
        assertThat(folder.read(TWO + PACKET + "protocol: all~protocols: {p: {base: plain}, b: {base: bmmm}}")
                        .protocols())
                .extracting(ProtocolChoice::label)
                .contains("plain", "p")
                .doesNotContain("bmmm", "b", "gcr-ur");
    }

    @Test
    void whatIsSwitchedOffMayStay() {
        assertThat(folder.read(TWO + "radio: {kind: packet, tones: false}~mac: {rts-threshold: off}")
                        .scenario()
                        .hasPacketRadios())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            protocol: [plain, gcr-ba]                  | s.yaml:5: protocol.1: the protocol 'gcr-ba' needs a radio that sends at exact times
            protocol: dms                              | which a packet radio cannot; use plain
            protocol: v~protocols: {v: {base: bmmm}}   | the protocol 'bmmm' needs a radio
            mac: {rts-threshold: 0}                    | mac.rts-threshold: a packet radio sends no RTS; leave it out, or use `radio.kind: timed`
            mac: {long-retry-limit: 2}                 | mac.long-retry-limit: a packet radio sends no RTS
            mac: {fragment-threshold: 256}             | `radio.largest-frame` decides what is split
            mac: {max-distance: 5 km}                  | mac.max-distance: a packet radio awaits no reply
            mac: {coordinator: a}                      | mac.coordinator: a packet radio has no contention-free periods
            """)
    void whatNeedsTimingIsRefused(String lines, String message) {
        folder.assertRefused(TWO + PACKET + lines, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            jitter: 1 ms                       | at: [0, 0]                   | radio.jitter: only a packet radio has this; add `radio.kind: packet`
            kind: timed, largest-frame: 250    | at: [0, 0]                   | radio.largest-frame: only a packet radio has this
            kind: timed                        | radio: {dropped: 1 %}        | stations.1.radio.dropped: only a packet radio has this
            kind: timed                        | radio: {kind: packet}        | stations.1.radio.kind: all stations share this
            kind: packet                       | radio: {kind: timed}         | stations.1.radio.kind: all stations share this
            kind: packet                       | radio: {largest-frame: 250}  | stations.1.radio.largest-frame: all stations share this
            kind: packet                       | radio: {pulses: true}        | stations.1.radio.pulses: a packet radio has no such part
            kind: packet                       | protocol: bmmm               | stations.1.protocol: the protocol 'bmmm' needs a radio
            kind: packet, tones: {miss: 1 %}   | at: [0, 0]                   | radio.tones: a packet radio has no such part
            kind: packet, latency: 3           | at: [0, 0]                   | use 0 to 1 s, with a unit
            kind: packet, largest-frame: 99    | at: [0, 0]                   | use 100 to 4091
            kind: packet, queue: 0             | at: [0, 0]                   | use 1 to 65536
            kind: packet, doubled: 2           | at: [0, 0]                   | use 0 to 1
            kind: paket                        | at: [0, 0]                   | use one of: timed, packet
            """)
    void aRadioThatCannotBeIsRefused(String shared, String ofStation, String message) {
        folder.assertRefused(
                NETWORK + "radio: {" + shared + "}~stations: [{name: a}, {name: b, " + ofStation + "}]", message);
    }
}
