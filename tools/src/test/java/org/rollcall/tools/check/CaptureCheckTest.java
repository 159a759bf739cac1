package org.rollcall.tools.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.conformance.check.Checker;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The command: its flags, its exit status, and whole captures. The rules have their tests beside the checker. */
class CaptureCheckTest {
    @TempDir
    Path folder;

    @Test
    void aViolationIsNamedWithItsFrameAndFailsTheCommandUnlessItsRuleIsIgnored() throws IOException {
        Cli run = check(112);
        assertThat(run.status()).isOne();
        assertThat(Cli.parse(run.out()).get("violations")).singleElement().satisfies(violation -> {
            assertThat(violation.get("rule").asText()).isEqualTo("reply-time");
            assertThat(violation.get("frame").asInt()).isEqualTo(2);
        });
        assertThat(check(112, "--ignore=reply-time").status()).isZero();
    }

    @Test
    void aRuleThatWentUncheckedCanBeRequired() throws IOException {
        assertThat(check(92, "--require=reply-time").status()).isZero();
        assertThat(check(92, "--times=coarse", "--require=reply-time").status()).isOne();
        assertThat(check(92, "--require=nav").err()).contains("required, but not checked: nav");
        assertThat(check(92, "--all-hear", "--require=carrier").status()).isZero();
        assertThat(check(92, "--require=navv").err()).contains("did you mean 'nav'?");
    }

    @Test
    void theFlagsSayWhatTheTimesMean() throws IOException {
        assertThat(check(60).status()).isOne();
        assertThat(check(60, "--times=end", "--require=reply-time").status()).isZero();
    }

    @Test
    void everyRuleHasAPlaceInTheManual() throws IOException {
        String manual = Files.readString(Cli.ROOT.resolve("docs/frame-tools.md"));
        assertThat(Checker.allRules()).allMatch(rule -> manual.contains("`" + rule.id() + "`"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{protocol: bmmm, duration: 0.2, phy: {standard: 802.11b}, groups: {g: [m*]}, traffic: [{from: ap, to: g}], stations: [{name: ap, radio: {clock-drift: 100}}, {name: m, count: 30, place: circle, radius: 10}]}",
                "{protocol: bmmm, duration: 0.2, phy: {standard: 802.11b}, groups: {g: [m*]}, traffic: [{from: ap, to: g}], stations: [{name: ap, radio: {clock-drift: -1000}}, {name: m, count: 30, place: circle, radius: 10}]}",
                "{protocol: emcd, duration: 0.1, radio: {timer-granularity: 4 us}, groups: {g: [b]}, stations: [{name: a}, {name: b}], traffic: [{from: a, to: g}]}",
                "{protocol: dbp, duration: 0.1, radio: {latency: 1 ms}, groups: {g: [b]}, stations: [{name: a}, {name: b}], traffic: [{from: a, to: g}]}",
                "{duration: 0.05, mac: {max-distance: 5 km}, channel: {range: 6 km}, stations: [{name: a}, {name: b, at: [4900, 0]}], traffic: [{from: a, to: b}]}",
                "{protocol: gcr-ur, duration: 0.102, seed: 24287, mac: {lifetime: 0.00085}, stations: [{name: s1}], groups: {g0: []}, traffic: [{from: s1, to: g0, stop: 0.051}], events: [{at: 0.0335154, start: s1}, {at: 0.0365673, start: s1}]}"
            })
    void driftDistanceLatencyAndRestartsInOurOwnCaptureNeedNoFlag(String scenario) throws IOException {
        Path capture = folder.resolve("air.pcap");
        Cli.run("run", Files.writeString(folder.resolve("s.yaml"), scenario), "--pcap", capture, "--json")
                .firstRun();
        Cli run = Cli.run("check", capture, "--complete");
        assertThat(run.out()).contains(" 0 violations; times are frame starts");
    }

    @CiOnly
    @Test
    void theCapturesOfPacketRadiosPass() {
        Path capture = folder.resolve("air.pcapng");
        for (ProtocolDescriptor protocol : Catalog.registered().all()) {
            if (Catalog.runsOnPacketRadio(protocol)) {
                Cli.run(
                                "run",
                                Cli.example("packet-radio"),
                                "--protocol",
                                protocol.id(),
                                "--set=duration=0.3",
                                "--set=mac={membership: learnt, beacon-interval: 20 ms}",
                                "--set=traffic.1={from: seat1, to: ap, per-second: 100}",
                                "--pcap",
                                capture,
                                "--json")
                        .firstRun();
                assertThat(Cli.run("check", capture, "--complete", "--protocol", protocol.id())
                                .out())
                        .contains(" 0 violations");
            }
        }
    }

    @Test
    void aRunOnPacketRadiosSaysSoAndIsHeldToTheRulesOfItsFrames() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "{protocol: rollcall, duration: 0.1, radio: {kind: packet, jitter: 3 ms, largest-frame: 300}, channel: {data-loss: 0.2}, groups: {g: [b]}, stations: [{name: a}, {name: b}], traffic: [{from: a, to: g, size: 400}]}");
        Path capture = folder.resolve("air.pcap");
        Cli.run("run", scenario, "--pcap", capture, "--json").firstRun();
        Cli run = Cli.run(
                "check",
                capture,
                "--complete",
                "--require=rollcall-format,call-floor,call-findings,report-call,piece-position,repair-sum");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("; packet radios");
        assertThat(Cli.run("check", capture, "--radio=timed").status()).isOne();

        String lines = Cli.run("decode", capture, "--json").out();
        assertThat(lines.lines()).allMatch(line -> line.contains("\"packet_radios\":true"));
        Path copy = folder.resolve("copy.pcap");
        Cli.run("encode", Files.writeString(folder.resolve("lines"), lines), "--pcap", copy);
        assertThat(copy).hasSameBinaryContentAs(capture);
    }

    @CiOnly
    @Test
    void theCapturesOfOurExamplesPass() throws IOException {
        int turn = 0;
        for (Path example : Cli.examples()) {
            if (example.equals(Cli.example("packet-radio"))) {
                continue;
            }
            boolean large = example.toString().matches(".*(grid|cell|batches).yaml");
            List<String> protocols = large ? List.of("plain", "bmmm") : Cli.protocolsInTurn(turn++);
            if (Files.readString(example).contains("role: ap")) {
                Catalog catalog = Catalog.registered();
                protocols = catalog.ids().stream()
                        .filter(id -> catalog.find(id).orElseThrow().runsInBss())
                        .toList();
            }
            Cli.run(
                            "run",
                            example,
                            "--protocol",
                            String.join(",", protocols),
                            "--set=duration=" + (large ? 1.5 : 0.5),
                            "--set=warm-up=0",
                            "--pcap",
                            folder.resolve("air.pcapng"),
                            "--json")
                    .firstRun();
            for (String protocol : protocols) {
                Path capture = folder.resolve("air-" + protocol + ".pcapng");
                for (Cli run : List.of(
                        Cli.run("check", capture),
                        Cli.run("check", capture, "--complete"),
                        Cli.run("check", capture, "--complete", "--protocol", protocol))) {
                    assertThat(run.status())
                            .as(example + ", " + protocol + ": "
                                    + run.out().lines().findFirst())
                            .isZero();
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ns3-basic.pcap", "ns3-rts.pcap"})
    void ns3IsRecognisedAndPasses(String name) {
        Path capture = Cli.ROOT.resolve("../shared/peers").resolve(name);
        assumeTrue(Files.exists(capture), "ns-3's captures are not beside the project");
        Cli run = Cli.run("check", capture, "--json", "--require=reply-time,reply-duration,spacing,duration");
        JsonNode result = Cli.parse(run.out());
        assertThat(result.get("violations")).isEmpty();
        assertThat(result.at("/rules/0/reason").asText()).isEqualTo("zeros stand for the FCS");
        assertThat(run.status()).isZero();
    }

    /** Checks a data frame of 76 us that starts at 0, and its ACK. */
    private Cli check(int ackMicros, String... flags) throws IOException {
        String lines = """
    {radio: {rate: 6, frequency: 5180}, time: 0, type: 'data', ra: '02:00:00:00:00:02', duration: 60, body: 'aaaa0300000088b50000'}
    {radio: {rate: 6, frequency: 5180}, time: %de-6, type: 'ack', ra: '02:00:00:00:00:01'}
    """.formatted(ackMicros);
        Path capture = folder.resolve("c.pcap");
        assertThat(Cli.run("encode", Files.writeString(folder.resolve("lines"), lines), "--pcap", capture)
                        .err())
                .isEmpty();
        return Cli.run("check", capture, "--json", List.of(flags));
    }
}
