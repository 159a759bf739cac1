package org.rollcall.tools.decode;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.scenario.Flags;

/** Wireshark's reading of our captures. */
class TsharkTest {
    @TempDir
    Path folder;

    @CiOnly
    @ParameterizedTest
    @CsvSource({
        "802.11a, 54, pcap, 0",
        "802.11b, 11, pcapng, 0",
        "802.11g, 54, pcap, 1",
        "802.11p, 4.5, pcapng, 1",
        "fhss, 2, pcap, 2",
        "802.11a, 24, pcapng, 2"
    })
    void everyFcsIsGoodAndNothingIsMalformed(String standard, String rate, String extension, int turn)
            throws Exception {
        Cli.assumeInstalled("tshark");
        Cli run = Cli.run(
                "run",
                Cli.example("restarts"),
                "--protocol=" + String.join(",", Cli.protocolsInTurn(turn)),
                "--json",
                "--pcap",
                folder.resolve("air." + extension),
                "--set",
                "phy={standard: " + standard + ", rate: " + rate + ", preamble: short}",
                "--set=mac.membership=" + (extension.equals("pcapng") ? "learnt" : "static"));
        assertThat(Cli.parse(run.out()).get("runs")).isNotEmpty().allSatisfy(result -> {
            Path capture = folder.resolve("air-" + result.get("protocol").asText() + "." + extension);
            List<String> frames = tshark(capture, "wlan.fcs.status", "_ws.malformed", "_ws.expert.severity");
            // Wireshark notes each retry, and that it does not open the GCR element; a warning or an error has a higher
            // number.
            long tones = Cli.run("decode", capture)
                    .out()
                    .lines()
                    .filter(line -> line.contains(" tone "))
                    .count();
            assertThat(tones > 0)
                    .isEqualTo(extension.equals("pcapng")
                            && result.get("protocol").asText().matches("tbp|back|beam|arb-nack|bpbt|rmac"));
            assertThat(frames).filteredOn(";;"::equals).hasSize((int) tones);
            assertThat(frames)
                    .filteredOn(frame -> !frame.equals(";;"))
                    .hasSize(result.get("transmissions").asInt())
                    .allMatch(frame -> frame.matches("1;;(4194304,?)*"));
        });
    }

    /** The phone joins, loses its access point, joins the other, and leaves its group. The camera restarts. */
    @CiOnly
    @ParameterizedTest
    @CsvSource({"802.11g, bmw", "802.11n, dms", "802.11ac, gcr-ba", "802.11ax, rollcall"})
    void itReadsANetworkWithAccessPoints(String standard, String protocol) throws Exception {
        Cli.assumeInstalled("tshark");
        Path capture = folder.resolve("air.pcap");
        Cli.run(
                "run",
                Cli.example("access-points"),
                "--protocol=" + protocol,
                "--set=phy={standard: " + standard + "}",
                "--set=duration=2",
                "--set=traffic.0.per-second=20",
                "--set=traffic.1.to=camera",
                "--set=stations.5.move.waypoints.0.at=1s",
                "--set=events=[{at: 1.7, leave: [phone, viewers]}, {at: 1.8, start: camera}]",
                "--pcap",
                capture);

        assertThat(tshark(capture, "wlan.fcs.status", "_ws.malformed", "_ws.expert.severity"))
                .allMatch(frame -> frame.matches("1;;(4194304,?)*"));
        assertThat(tshark(capture, "wlan.fc.type_subtype"))
                .contains("0x0000", "0x0001", "0x0002", "0x0003", "0x0008", "0x000a", "0x000b", "0x000c", "0x0024");
        assertThat(tshark(capture, "wlan.fc.ds", "wlan.bssid", "wlan.sa", "wlan.da"))
                .contains("0x01;02:00:00:00:00:01;02:00:00:00:00:03;03:52:43:00:00:01")
                .anyMatch(frame -> frame.matches("0x02;02:00:00:00:00:02;.*02:00:00:00:00:03;.*03:52:43:00:00:01"));
        assertThat(Cli.run("check", capture, "--complete", "--protocol=" + protocol)
                        .out())
                .containsPattern("association +[1-9]");
    }

    @Test
    void itReadsOurTriggersAndCapabilityElements() throws Exception {
        Cli.assumeInstalled("tshark");
        Path capture = folder.resolve("air.pcap");
        Cli.run(
                "run",
                Cli.example("gcr"),
                "--set=duration=0.6",
                "--set=warm-up=0",
                "--set=stations.1.count=3",
                "--set=traffic.0.count=100",
                "--set=phy={standard: 802.11ax, mcs: 7, width: 40, streams: 2}",
                "--pcap",
                capture);
        assertThat(tshark(capture, "_ws.malformed")).containsOnly("");
        String he = "wlan.trigger.he.";
        assertThat(tshark(
                        List.of(
                                "-Y",
                                he + "trigger_type == 5 && " + he + "ul_bw == 1 && " + he + "user_info.aid12 == 3 && "
                                        + he + "ru_allocation == 2 && " + he + "mcs == 7"),
                        capture,
                        he + "common_info.bar_info.blk_ack_starting_seq_ctrl"))
                .startsWith("0x0000");
        assertThat(tshark(
                        List.of(
                                "-Y",
                                "wlan.ht.capabilities.width == 1 && wlan.ht.mcsset.rxbitmask.8to15 == 255 && wlan.vht.mcsset.rxmcsmap == 0xfffa && wlan.operat_mode_field.channelwidth == 1 && wlan.ext_tag.he_mcs_map.rx_he_mcs_map_lte_80 == 0xfffa"),
                        capture,
                        "wlan.fc.type_subtype"))
                .contains("0x0008", "0x0000", "0x0001");
    }

    @Test
    void itReadsTheFieldsThatWeMeant() throws Exception {
        Cli.assumeInstalled("tshark");
        Path capture = folder.resolve("air.pcap");
        Cli.run(
                "run",
                Cli.example("one-way"),
                "--protocol=bmmm",
                "--set=traffic.0.to=broadcast",
                "--set=channel.links.1.loss=0",
                "--pcap",
                capture);
        assertThat(tshark(
                        capture,
                        "frame.time_epoch",
                        "wlan.fc.type_subtype",
                        "wlan.duration",
                        "wlan.ra",
                        "wlan_radio.duration",
                        "llc.type"))
                .containsExactly(
                        "0.000034000;0x001b;392;02:00:00:00:00:02;52;",
                        "0.000102000;0x001c;332;02:00:00:00:00:01;44;",
                        "0.000162000;0x0020;120;ff:ff:ff:ff:ff:ff;196;0x88b5",
                        "0.000374000;0x0010;60;02:00:00:00:00:02;44;",
                        "0.000434000;0x001d;0;02:00:00:00:00:01;44;");
    }

    /**
     * Wireshark gives no duration for HE. For VHT it gives an estimate, which leaves out the delimiter and does not round to
     * symbols. For HT it counts 104 tones in 40 MHz for 108, does not round the short guard up to 4 µs, and shares an
     * A-MPDU's duration among the subframes to within a few symbols.
     */
    @CiOnly
    @ParameterizedTest
    @CsvSource({
        "802.11n, 7, 20, 1, 800, 65, 0",
        "802.11n, 5, 40, 2, 400, 240, 4",
        "802.11ac, 9, 80, 1, 800, 390, 8",
        "802.11ac, 4, 160, 2, 400, 780, 8",
        "802.11ax, 7, 20, 1, 800, 86, ",
        "802.11ax, 11, 80, 2, 3200, 1020.8, "
    })
    void itReadsTheRateAndDurationOfAnMcs(
            String standard, int mcs, int width, int streams, int guard, double mbps, Integer slackMicros)
            throws Exception {
        Cli.assumeInstalled("tshark");
        Cli.run(
                "run",
                Cli.example("lecture-hall"),
                "--protocol=bmmm,rollcall",
                "--set=stations.1.count=12",
                "--set=traffic.0={from: ap, to: broadcast, size: 1000, pattern: saturated, count: 20}",
                "--set=phy={standard: %s, mcs: %d, width: %d, streams: %d, guard: %d}"
                        .formatted(standard, mcs, width, streams, guard),
                "--pcap",
                folder.resolve("air.pcap"));
        Phy phy = Phy.of(Flags.standard("--phy", standard), width, streams, guard);
        Rate rate = requireNonNull(phy.mcsRate(mcs));
        for (String protocol : List.of("bmmm", "rollcall")) {
            List<String[]> frames = tshark(
                            folder.resolve("air-" + protocol + ".pcap"),
                            "wlan.fcs.status",
                            "_ws.malformed",
                            "wlan.fc.type",
                            "wlan_radio.data_rate",
                            "wlan_radio.duration",
                            "radiotap.ampdu.reference")
                    .stream()
                    .map(line -> line.split(";", -1))
                    .toList();
            assertThat(frames).allMatch(fields -> fields[0].equals("1") && fields[1].isEmpty());
            List<String[]> data =
                    frames.stream().filter(fields -> fields[2].equals("2")).toList();
            assertThat(data)
                    .isNotEmpty()
                    .allSatisfy(
                            fields -> assertThat(Double.parseDouble(fields[3])).isCloseTo(mbps, withinPercentage(0.1)));
            if (slackMicros != null && protocol.equals("bmmm")) {
                assertThat(1000 * Integer.parseInt(data.get(0)[4]))
                        .isCloseTo(rate.airtimeNanos(1028), within(1000 * slackMicros));
            } else if (phy.standard() == Standard.DOT11N) {
                List<String[]> first =
                        data.stream().filter(fields -> fields[5].equals("1")).toList();
                assertThat(first).hasSizeGreaterThan(1);
                assertThat(1000L
                                * first.stream()
                                        .mapToInt(fields -> Integer.parseInt(fields[4]))
                                        .sum())
                        .isCloseTo(
                                rate.aggregateAirtimeNanos(first.size() * 1036 - 2),
                                withinPercentage(width == 20 ? 0.5 : 4));
            }
        }
    }

    @CiOnly
    @Test
    void itsOwnDissectorReadsTheStandardSchemes() throws Exception {
        Cli.assumeInstalled("tshark");
        Cli.run(
                "run",
                Cli.example("lecture-hall"),
                "--protocol=dms,gcr-ur,gcr-ba",
                "--set=stations.1.count=1",
                "--set=traffic.0.count=2",
                "--set=channel.data-loss=0",
                "--set=mac.retry-limit=2",
                "--pcap",
                folder.resolve("air.pcap"));
        String group = "03:52:43:00:00:01";
        String[] data = {"wlan.ra", "wlan.qos.ack", "wlan.qos.amsdupresent", "wlan_aggregate.a_mdsu.length", "llc.type"
        };
        assertThat(tshark(folder.resolve("air-dms.pcap"), data)).startsWith("02:00:00:00:00:02;0x0000;1;1000;0x88b5");
        assertThat(tshark(folder.resolve("air-gcr-ur.pcap"), data))
                .startsWith(group + ";;;;0x88b5", group + ";;;;0x88b5", "01:0f:ac:47:43:52;0x0001;1;1000;0x88b5");
        Path blockAcks = folder.resolve("air-gcr-ba.pcap");
        assertThat(tshark(blockAcks, data)).contains("01:0f:ac:47:43:52;0x0003;1;1000;0x88b5");
        assertThat(tshark(blockAcks, "wlan.fixed.action_code", "wlan.fixed.baparams.buffersize", "wlan.tag.number"))
                .startsWith("0x00;64;189", ";;", "0x01;64;189");
        assertThat(tshark(
                        blockAcks,
                        "wlan.fc.type_subtype",
                        "wlan.ba.control.ba_type",
                        "wlan.ba.gcr_group_addr",
                        "wlan.ba.bm"))
                .endsWith("0x0018;0x0006;" + group + ";", "0x0019;0x0006;" + group + ";0300000000000000");
    }

    @CiOnly
    @Test
    void ourDissectorNamesEachOfOurVectors() throws Exception {
        Cli.assumeInstalled("tshark");
        List<JsonNode> vectors = Files.readAllLines(Cli.ROOT.resolve("docs/test-vectors.jsonl")).stream()
                .map(Cli::parse)
                .toList();
        Path lines = Files.write(
                folder.resolve("lines"),
                vectors.stream().map(vector -> vector.get("fields").toString()).toList());
        Path capture = folder.resolve("vectors.pcap");
        Cli.run("encode", lines, "--pcap", capture);
        List<String> lua = List.of("-X", "lua_script:" + Cli.ROOT.resolve("wireshark/rollcall.lua"));
        assertThat(tshark(lua, capture, "rollcall.kind", "rollcall.duration", "rollcall.code", "_ws.lua.error"))
                .containsExactlyElementsOf(vectors.stream()
                        .map(vector -> vector.has("wireshark_kind")
                                ? vector.get("wireshark_kind").asText() + ";" + vector.at("/fields/duration") + ";"
                                        + vector.at("/fields/code").asText() + ";"
                                : ";;;")
                        .toList());
        assertThat(tshark(lua, capture, "rollcall_message.serial")).contains("7");
        assertThat(tshark(
                        lua,
                        capture,
                        "rollcall.life",
                        "rollcall.call",
                        "rollcall.span",
                        "rollcall.horizon",
                        "rollcall.lack"))
                .containsSubsequence(
                        "0x11000000;268435456;1;65534;",
                        ";;;;1",
                        "0x11000000;;1;65534;",
                        "0x277609e8;;;;",
                        "0x277609e8;;1;;",
                        "0x11223344;9;10,3;65535;",
                        ";9,42;;;0,0");
    }

    @CiOnly
    @Test
    void itTakesNoFrameOfAPacketRadioForAnotherProtocols() throws Exception {
        Cli.assumeInstalled("tshark");
        Path capture = folder.resolve("air.pcap");
        Cli.run(
                "run",
                Cli.example("restarts"),
                "--protocol=rollcall",
                "--set=mac={}",
                "--set=radio={kind: packet, largest-frame: 400}",
                "--pcap",
                capture);
        assertThat(tshark(capture, "frame.protocols", "llc.dsap", "_ws.expert.severity"))
                .containsOnly("radiotap:wlan_radio:wlan:llc:data;0x5c;", "radiotap:wlan_radio:wlan:data;;");
    }

    @CiOnly
    @Test
    void ourDissectorDoesNotTakeAPaddedCtsForBmws() throws Exception {
        Cli.assumeInstalled("tshark");
        Path capture = Cli.ROOT.resolve("tools/src/test/resources/org/rollcall/tools/decode/captures/pad.pcap");
        List<String> lua = List.of("-X", "lua_script:" + Cli.ROOT.resolve("wireshark/rollcall.lua"));
        assertThat(tshark(lua, capture, "wlan.fc.type_subtype", "rollcall.kind", "_ws.lua.error"))
                .containsExactly("0x0028;;", "0x001c;;", "0x001d;;");
    }

    private static List<String> tshark(Path capture, String... fields) throws Exception {
        return tshark(List.of(), capture, fields);
    }

    private static List<String> tshark(List<String> options, Path capture, String... fields) throws Exception {
        List<String> command = Cli.strings(
                "tshark",
                options,
                "-n",
                "-r",
                capture,
                "-o",
                "wlan.check_checksum:TRUE",
                "-T",
                "fields",
                "-E",
                "separator=;",
                Stream.of(fields).map(field -> List.of("-e", field)).toList());
        Process tshark = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> lines = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(tshark.waitFor()).isZero();
        return lines;
    }
}
