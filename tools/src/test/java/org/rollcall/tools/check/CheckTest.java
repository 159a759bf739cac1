package org.rollcall.tools.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Rule;
import org.rollcall.host.capture.Band;
import org.rollcall.tools.cli.Cli;

/**
 * Each case is a capture on 802.11a at 6 Mb/s, as "start kind receiver Duration" and any further fields. Frames are from
 * station a unless they say otherwise. RTS 52 us, CTS, RAK and ACK 44, data 76.
 */
class CheckTest {
    private static final String UNICAST = "0 rts b 212; 68 cts a 152; 128 data b 60; 220 ack a 0";
    private static final String BMMM = "0 rts b 272; 68 cts a 212; 128 data g 120; 220 rak b 60; 280 ack a 0";

    private static final String LBP = "0 rts g 212 sequence:0; 72 cts a 152; 132 data g 60; 224 ack a 0";
    private static final String BMW =
            "0 rts b 216 group:g,sequence:0; 80 cts a 152 sequence:0; 144 data g 60; 236 ack a 0";
    private static final String CHAIN =
            "0 beacon g 32768 elements:[{id:4,data:'000101000100'}]; 104 data g 32768; 196 coded-control g 32768 code:66,ta:a,token:1,polled:1,members:[{address:b}]; 284 coded-control a 32768 code:67,ta:b,token:1";
    private static final String BLOCK_ACK =
            "0 block-ack-request b 92 variant:6,group:g; 80 block-ack a 0 variant:6,group:g,ta:b";
    private static final String CALL =
            "0 coded-control g 76 code:68,ta:a,slot_time:76,span:1,live:'01',members:[{address:b}]; 88 coded-control a 0 code:69,ta:b,bitmap:'01'";

    /** Row 128 has the inverse of 128 at place 0, which is 0x1b. */
    private static final String REPAIR =
            "0 data g 0 more_data:true,body:'01'; 500 data r 0 retry:true,address3:g,snap:'aaaa0300000088b6',horizon:5,span:1,row:128,coded_length:27,live:'01',body:'1b'";

    private static final String NOP = "0 rts g 165 sequence:0; 85 data g 60";
    /** On two subchannels at the full rate. The poll lasts 68 us. */
    private static final String MMFP =
            "0 coded-control g 226 code:64,ta:a,data_time:76,members:[{}]; 84 cts/0 a 166; 151 data g 67; 243 ack/0 a 7";

    private static final String MMP =
            "0 coded-control g 171 code:73,ta:a,data_time:76,members:[{address:b}]; 84 data g 79; 176 coded-control a 7 code:75,ta:b,sequence:0";
    private static final String RRAR =
            "0 data g 156; 92 coded-control b 72 code:74,ta:a,group:g; 176 coded-control a 0 code:75,ta:b,sequence:0";
    private static final String RBRP = "0 coded-control g 116 code:76,ta:a; 168 data g 32";

    private static final List<List<String>> BREACHES = List.of(
            List.of("fcs", "1", "", "0 ack a 0 fcs:'bad'"),
            List.of("length", "1", "", "0 rts b 0 truncate:12"),
            List.of("length", "1", "", "0 ack a 0 body:'00'"),
            List.of("length", "1", "--protocol=plain", "0 rak b 60"),
            List.of("duration", "1", "", "0 cts b 40000"),
            List.of("duration", "1", "", "0 data b 61"),
            List.of("duration", "1", "--protocol=plain", "0 data g 120"),
            List.of("duration", "1", "", UNICAST.replace("212", "213").replace("152", "153")),
            List.of("reply-duration", "2", "", UNICAST.replace("152", "212")),
            List.of("reply-time", "4", "", UNICAST.replace("220 ack", "217 ack")),
            List.of("reply-time", "4", "", UNICAST.replace("220 ack", "240 ack")),
            List.of("answer", "2", "", "0 data g 0; 92 ack a 0"),
            List.of("answer", "2", "", "0 rts b 212; 68 ack a 152"),
            List.of("answer", "2", "--complete", "0 data b 60; 92 ack c 0"),
            List.of("spacing", "3", "", "0 rts b 212; 68 cts a 152; 122 data b 60"),
            List.of("spacing", "3", "", "0 data b 60; 92 ack a 0; 152 data b 60 sequence:1,body:'01'"),
            List.of("spacing", "2", "", "0 data g 0; 92 data g 0 sequence:1,body:'01'"),
            List.of("spacing", "2", "--complete", "0 rts b 212; 128 data b 60"),
            List.of("spacing", "3", "", "0 rts b 212; 68 cts a 152; 128 data c 60"),
            List.of("carrier", "2", "--all-hear", "0 data g 0; 50 data g 0 ta:c"),
            List.of("nav", "3", "--all-hear", "0 rts b 2000; 68 cts a 1940; 500 data g 0 ta:c"),
            List.of("retry", "2", "", "0 data b 60; 500 data b 60"),
            List.of("retry", "1", "", "0 rts b 212 retry:true"),
            List.of("retry", "1", "--complete", "0 data b 60 retry:true"),
            List.of("sequence", "2", "", "0 data b 60; 500 data b 60 retry:true,sequence:1"),
            List.of("sequence", "2", "", "0 data b 60 sequence:50; 500 data b 60 sequence:50,body:'01'"),
            List.of("fragment", "1", "", "0 data g 0 more_fragments:true"),
            List.of("fragment", "1", "--complete", "0 data b 60 fragment:1"),
            List.of("bmmm-order", "1", "--complete --protocol=bmmm", "128 data g 120"),
            List.of("bmmm-order", "4", "--complete", BMMM.replace("rak b", "rak c")),
            List.of("bmmm-duration", "4", "", BMMM.replace("rak b 60", "rak b 70")),
            List.of("bmmm-duration", "1", "", BMMM.replace("212", "200").replace("272", "260")),
            List.of(
                    "bmmm-duration",
                    "1",
                    "--complete",
                    BMMM.replace("272", "332").replace("212", "272")),
            List.of("bmmm-spacing", "4", "", "0 rts b 272; 68 cts a 212; 128 data g 120; 214 rak b 66"),
            List.of("bmmm-spacing", "2", "", "0 rts b 332; 68 rts c 332"),
            List.of("bmw-answer", "2", "", "0 rts b 216 group:g,sequence:4,last_sequence:5; 80 cts a 152 sequence:7"),
            List.of("bmw-answer", "2", "", "0 rts b 216 group:g,sequence:4,last_sequence:5; 80 cts a 152 sequence:6"),
            List.of("bmw-answer", "4", "--complete", BMW.replace("236 ack", "256 ack")),
            List.of("bmw-data", "3", "", BMW.replace("data g 60", "data g 60 sequence:1")),
            List.of("bmw-data", "1", "--complete --protocol=bmw", "0 data g 60"),
            List.of("announced-order", "3", "", LBP.replace("sequence:0", "sequence:1")),
            List.of("announced-order", "2", "--complete --protocol=lbp", LBP.replace("; 72 cts a 152", "")),
            List.of("announced-order", "1", "--complete --protocol=nop", "85 data g 60"),
            List.of("announced-duration", "2", "", NOP.replace("165", "145")),
            List.of("announced-spacing", "2", "--protocol=nop", "0 rts g 152 sequence:0; 72 data g 60"),
            List.of("announced-spacing", "3", "", MMFP.replace("151 data g 67", "140 data g 78")),
            List.of("feedback-answer", "3", "--complete --protocol=nop", NOP + "; 177 ack a 0"),
            List.of("feedback-answer", "4", "--complete --protocol=lbp", LBP.replace("224 ack", "274 ack")),
            List.of("feedback-answer", "2", "--complete", "0 rts g 212 sequence:0; 72 cts a 100"),
            List.of("feedback-objection", "3", "--complete", NOP + "; 140 coded-control a 0 code:2"),
            List.of("feedback-objection", "2", "", "0 rts g 165 sequence:0; 72 coded-control a 50 code:1"),
            List.of("tbp-tones", "3", "--complete --protocol=tbp", NOP.replace("; ", "; 58 busy b; ")),
            List.of("tbp-tones", "4", "--all-hear --protocol=tbp", NOP.replace("; ", "; 72 feedback b; 85 busy a; ")),
            List.of("mmfp-turn", "4", "--complete", MMFP.replace("ack/0", "ack/1")),
            List.of("mmfp-turn", "4", "--complete", MMFP.replace("243 ack", "263 ack")),
            List.of("protected-data", "2", "--all-hear --protocol=risk-rts", "0 rts b 152; 122 data g 0"),
            List.of("pulse-time", "1", "--complete --protocol=back", "0 data g 100; 200 pulse b"),
            List.of("beam-roster", "2", "", "0 coded-control g 122 code:65,ta:a,members:[{}]; 76 data g 44"),
            List.of("pcf-period", "1", "--complete", "0 data g 32768"),
            List.of("chain-rak", "3", "--complete", CHAIN.replace("token:1,polled", "sequence:1,token:1,polled")),
            List.of("chain-ack", "4", "", CHAIN.replace("284 coded", "300 coded")),
            List.of("chain-ack", "4", "--complete", CHAIN.replace("ta:b", "ta:c")),
            List.of(
                    "burst-length",
                    "2",
                    "--protocol=rollcall",
                    "0 data g 3012 more_data:true; 92 data g 0 more_data:true,sequence:1,body:'" + "00".repeat(2200)
                            + "'"),
            List.of(
                    "burst-duration",
                    "2",
                    "--protocol=gcr-ba",
                    "0 data g 92 more_data:true; 92 data g 50 more_data:true,sequence:1,body:'01'"),
            List.of("gcr-concealment", "1", "", "0 qos-data x 0 amsdu:true,subframes:[{da:'02:00:00:00:00:02'}]"),
            List.of("gcr-block-ack", "2", "", BLOCK_ACK.replace("ta:b", "ta:b,start_sequence:1")),
            List.of("gcr-block-ack", "2", "", BLOCK_ACK.replace("ta:b", "ta:b,start_fragment:4")),
            List.of("gcr-block-ack", "2", "--complete", BLOCK_ACK.replace("80 block", "120 block")),
            List.of("call-slot", "2", "--complete", CALL.replace("ta:b", "ta:c")),
            List.of(
                    "call-slot",
                    "2",
                    "--complete",
                    "0 coded-control g 120 code:70,ta:a,slot_time:60,members:[{},{}]; 120 cts a 0"),
            List.of("repair-sum", "2", "", REPAIR.replace("body:'1b'", "body:'1c'")),
            List.of("lead-in", "2", "", "0 rts g 92; 78 data g 0"),
            List.of("lead-in", "2", "", "0 coded-control g 101 code:71,ta:a; 68 data g 0"),
            List.of(
                    "listed-data",
                    "2",
                    "--complete",
                    MMP.replace("data g 79", "data g 79 sequence:1")
                            .replace("; 176 coded-control a 7 code:75,ta:b,sequence:0", "")),
            List.of("listed-turn", "3", "--complete", MMP.replace("ta:b", "ta:c")),
            List.of("listed-turn", "3", "--complete", MMP.replace("176 coded", "196 coded")),
            List.of("inquiry-order", "2", "", "0 data g 156; 102 coded-control b 72 code:74,ta:a,group:g"),
            List.of("inquiry-answer", "3", "--complete", RRAR.replace("ta:b,sequence:0", "ta:b,sequence:1")),
            List.of("inquiry-answer", "3", "--complete", RRAR.replace("176 coded", "196 coded")),
            List.of("rbrp-reserved", "1", "--complete --protocol=rbrp", "0 data g 32"),
            List.of(
                    "rbrp-reserved",
                    "3",
                    "--all-hear --protocol=rbrp",
                    RBRP.replace("; ", "; 84 coded-control b 0 code:3; ")));

    @TempDir
    Path folder;

    static Stream<List<String>> breaches() {
        return BREACHES.stream();
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void aBreachIsCaughtByItsRuleAloneAtItsFrame(List<String> breach) throws IOException {
        Cli run = check(breach.get(3), breach.get(2));
        assertThat(run.status()).isOne();
        assertThat(Cli.parse(run.out()).get("violations")).singleElement().satisfies(violation -> {
            assertThat(List.of(
                            violation.get("rule").asText(),
                            violation.get("frame").asText()))
                    .isEqualTo(breach.subList(0, 2));
            assertThat(violation.get("message").asText()).matches("expected .*; found .*");
        });
        assertThat(check(breach.get(3), breach.get(2), "--ignore", breach.get(0))
                        .status())
                .isZero();
        if (breach.get(2).matches("--complete|--all-hear")) {
            assertThat(check(breach.get(3)).status())
                    .as("without being told, it accuses no one")
                    .isZero();
        }
    }

    @Test
    void everyRuleHasABreachAndAPlaceInTheManual() throws IOException {
        List<String> rules = Checker.allRules().stream().map(Rule::id).toList();
        assertThat(breaches().map(breach -> breach.get(0)).distinct()).containsExactlyElementsOf(rules);
        assertThat(Cli.ROOT.resolve("docs/frame-tools.md"))
                .content()
                .contains(rules.stream().map(rule -> "`" + rule + "`").toArray(String[]::new));
    }

    @Test
    void cleanExchangesPassAndARuleThatWentUncheckedCanBeRequired() throws IOException {
        assertThat(check(UNICAST, "--all-hear", "--require=reply-time,nav").status())
                .isZero();
        assertThat(check(BMMM, "--all-hear", "--require=bmmm-order").status()).isZero();
        assertThat(check(LBP, "--all-hear --protocol=lbp --require=feedback-answer")
                        .status())
                .isZero();
        assertThat(check(MMFP, "--all-hear --protocol=mmfp --require=mmfp-turn").status())
                .isZero();
        assertThat(check(NOP.replace("; ", "; 85 busy a; "), "--all-hear --protocol=tbp --require=tbp-tones")
                        .status())
                .isZero();
        assertThat(check(BMW, "--all-hear --protocol=bmw --require=bmw-answer,bmw-data")
                        .status())
                .isZero();
        assertThat(check(CHAIN, "--all-hear --protocol=chain --require=pcf-period,chain-rak,chain-ack")
                        .status())
                .isZero();
        assertThat(check(BLOCK_ACK, "--all-hear --protocol=gcr-ba --require=gcr-block-ack")
                        .status())
                .isZero();
        assertThat(check(CALL, "--all-hear --protocol=rollcall --require=call-slot")
                        .status())
                .isZero();
        assertThat(check(REPAIR, "--all-hear --protocol=rollcall --require=repair-sum")
                        .status())
                .isZero();
        assertThat(check(MMP, "--all-hear --protocol=mmp --require=listed-data,listed-turn")
                        .status())
                .isZero();
        assertThat(check(RRAR, "--all-hear --protocol=rrar --require=inquiry-order,inquiry-answer")
                        .status())
                .isZero();
        assertThat(check(RBRP, "--all-hear --protocol=rbrp --require=rbrp-reserved")
                        .status())
                .isZero();
        assertThat(check(UNICAST, "--require=nav").err()).contains("required, but not checked: nav");
        assertThat(check(UNICAST, "--times=coarse", "--require=reply-time").status())
                .isOne();
        assertThat(check(UNICAST, "--require=navv").err()).contains("did you mean 'nav'?");
    }

    /** Each of these once drew a false accusation. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 data b 60; 92 ack a 0; 140 action b 60",
                "0 rts b 500; 68 cts a 440; 127 data b 60",
                "0 data b 60 sequence:2; 900 data b 60 sequence:2,body:'01'"
            })
    void whatARestartOrAnUnheardReplyExplainsIsNoViolation(String frames) throws IOException {
        assertThat(check(frames).status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // GCR bitmaps of 802.11ax and 802.11be, and one that a trigger asks for.
                "0 block-ack-request b 92 variant:6,group:g; 80 block-ack a 0 variant:6,group:g,ta:b,start_fragment:8,bitmap:'BYTES32BYTES32'",
                "0 block-ack-request b 92 variant:6,group:g; 80 block-ack a 0 variant:6,group:g,ta:b,start_fragment:10,bitmap:'BYTES32BYTES32BYTES32BYTES32'",
                "0 trigger g 200 body:'0500000000000000'; 80 block-ack a 0 variant:6,group:g,ta:b",
                // A TXOP that goes on with frames that have no QoS control.
                "0 qos-data b 500; 80 ack a 440; 140 action b 300; 224 ack a 240; 284 data b 100",
                // A dynamic fragment, and an A-MSDU behind four addresses and HT control.
                "0 qos-data b 500 more_fragments:true,body:'010203'",
                "0 qos-data x 0 to_ds:true,from_ds:true,order:true,amsdu:true,subframes:[{data:'01'},{}]",
                // Multi-STA and multi-TID block acks, and an RTS in a wrapper.
                "0 block-ack g 0 variant:11,body:'01080208'; 500 block-ack b 0 variant:3,body:'000000000000000000000000'",
                "0 control-wrapper b 300 carried_frame_control:180,body:'020000000001'; 76 cts a 240"
            })
    void lawfulFramesOfLaterAmendmentsAreNoViolation(String frames) throws IOException {
        Cli run = check(frames.replace("BYTES32", "00".repeat(32)), "--complete");
        assertThat(run.status()).as(run.out()).isZero();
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

    @Test
    void whatASlowRadioExplainsIsAViolationOnlyOnRequest() throws IOException {
        String late = "0 data b 60 max_latency:12; 102 ack a 0 max_latency:12";
        assertThat(check(late, "--require=reply-time").status()).isZero();
        assertThat(check(late, "--strict-times").status()).isOne();
        assertThat(check(late.replace("102 ack", "112 ack")).status()).isOne();
    }

    @Test
    void aStationThatDropsTheReservationOfAnRtsDropsThoseBeforeIt() throws IOException {
        String twice = "0 rts b 2000; 140 rts b 2000; 500 data g 0 ta:c";
        assertThat(check(twice, "--all-hear --protocol=plain --require=nav").status())
                .isZero();
    }

    @Test
    void anObjectionOutOfTurnProvesNothingAmongMixedProtocols() throws IOException {
        assertThat(check(NOP + "; 140 coded-control a 0 code:2,mixed_protocols:true", "--complete")
                        .status())
                .isZero();
    }

    @Test
    void timesMayBeFrameEnds() throws IOException {
        String ends = "52 rts b 212; 112 cts a 152; 204 data b 60; 264 ack a 0";
        assertThat(check(ends, "--times=end", "--require=reply-time").status()).isZero();
        assertThat(check(ends).status()).isOne();
    }

    @Test
    void theCapturesOfOurExamplesPass() throws IOException {
        int turn = 0;
        for (Path example : Cli.examples()) {
            boolean large = example.toString().matches(".*(grid|cell|batches).yaml");
            List<String> protocols = large ? List.of("plain", "bmmm") : Cli.protocolsInTurn(turn++);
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

    private Cli check(String frames, String... flags) throws IOException {
        String lines = Stream.of(frames.split("; ", -1)).map(CheckTest::line).collect(Collectors.joining("\n"));
        Path capture = folder.resolve("c.pcap");
        assertThat(Cli.run("encode", Files.writeString(folder.resolve("lines"), lines), "--pcap", capture)
                        .err())
                .isEmpty();
        return Cli.run(
                "check",
                capture,
                "--json",
                Stream.of(flags)
                        .flatMap(words -> Stream.of(words.split(" ", -1)))
                        .filter(flag -> !flag.isEmpty())
                        .toList());
    }

    private static String line(String frame) {
        String[] words = (frame + " ").split(" ", 5);
        if (Band.TONE_NAMES.contains(words[1])) {
            return "{time: %se-6, tone: '%s', from: %s}".formatted(words[0], words[1], address(words[2]));
        }
        String[] kind = words[1].split("/", -1);
        String band = kind.length == 1 ? "" : ", subchannels: 2, full_rate: true, subchannel: " + kind[1];
        String body = words[1].equals("data") && !words[4].contains("body") ? "body: 'aaaa0300000088b50000', " : "";
        return "{radio: {rate: 6, frequency: 5180%s}, time: %se-6, type: '%s', ra: %s, duration: %s, %s%s}"
                .formatted(
                        band,
                        words[0],
                        kind[0],
                        address(words[2]),
                        words[3],
                        body,
                        Pattern.compile("(ta|group|address3?):([a-g])")
                                .matcher(words[4])
                                .replaceAll(field -> field.group(1) + ":" + address(field.group(2))));
    }

    private static String address(String name) {
        return switch (name) {
            case "g" -> "'03:52:43:00:00:01'";
            case "r" -> "'03:52:43:ff:ff:fe'";
            case "x" -> "'01:0f:ac:47:43:52'";
            default -> "'02:00:00:00:00:0" + (name.charAt(0) - 'a' + 1) + "'";
        };
    }
}
