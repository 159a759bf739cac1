package org.rollcall.tools.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;

/** Captures as other writers, and Rollcall's first release, leave them. */
class CaptureKindsTest {
    private static final Path CAPTURES =
            Cli.ROOT.resolve("tools/src/test/resources/org/rollcall/tools/decode/captures");
    private static final String RTS = "b4002c01020000000002020000000001";
    private static final String RTS_FCS = RTS + "9e8103ee";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            noflags.pcap    | 0 | /fcs              | good
            epbflags.pcapng | 0 | /fcs_bytes        | 01020304
            epbflags.pcapng | 0 | /radio/damaged    | true
            ppi-rt.pcap     | 0 | /fcs              | good
            ppi-rt.pcap     | 0 | /radio/rate       | 6
            prism-bare.pcap | 0 | /duration         | 300
            prism-bare.pcap | 1 | /ta               | 02:00:00:00:00:01
            modified.pcap   | 0 | /ra               | 02:00:00:00:00:02
            pad.pcap        | 1 | /fcs              | good
            hwsim.pcapng    | 0 | /radio/tsft       | 1700000000102400
            sounding.pcap   | 1 | /radio/empty_psdu | 0
            sounding.pcap   | 1 | /error            | ''
            mixed.pcapng    | 2 | /link_type        | 1
            """)
    void aRecordHasItsField(String name, int record, String pointer, String value) {
        assertThat(decode(CAPTURES.resolve(name)).get(record).at(pointer).asText())
                .isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hwsim.pcapng", "sounding.pcap", "ba32.pcap", "mixed.pcapng", "noflags.pcap", "pad.pcap"})
    void aLawfulCapturePassesAndSoDoesItsCopy(String name) throws IOException {
        Path capture = CAPTURES.resolve(name);
        Path copy = folder.resolve("copy.pcapng");
        assertThat(encode(capture, copy).err()).isEmpty();
        for (Path each : List.of(capture, copy)) {
            Cli run = Cli.run("check", each, "--rate=1", "--control-rate=1", "--complete");
            assertThat(run.status()).as(run.out()).isZero();
        }
        assertThat(decode(copy))
                .map(line ->
                        line.path("link_type") + " " + line.path("raw") + line.path("ra") + line.path("coarse_time"))
                .isEqualTo(decode(capture).stream()
                        .map(line -> line.path("link_type") + " " + line.path("raw") + line.path("ra")
                                + line.path("coarse_time"))
                        .toList());
    }

    @Test
    void aFrameThatItsReceiverMarkedAsDamagedIsNoViolation() {
        assertThat(Cli.run("check", CAPTURES.resolve("epbflags.pcapng")).out())
                .contains("marked it as damaged")
                .doesNotContain("frame 1: fcs");
    }

    @Test
    void aPcapFileIsRefusedForRecordsOfAnotherLinkType() throws IOException {
        Cli run = encode(CAPTURES.resolve("mixed.pcapng"), folder.resolve("copy.pcap"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(":1: link_type", ".pcapng");
        assertThat(folder.resolve("copy.pcap")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"decode", "check"})
    void aCaptureWithoutWifiIsRefusedHoweverLong(String command) throws IOException {
        byte[] one = Files.readAllBytes(CAPTURES.resolve("ether.pcapng"));
        Path many = file(HexFormat.of().formatHex(one).repeat(100));
        assertThat(Cli.run(command, CAPTURES.resolve("ether.pcapng")).out()).isEmpty();
        assertThat(List.of(CAPTURES.resolve("ether.pcapng"), many))
                .map(capture -> Cli.run(command, capture))
                .allSatisfy(run -> {
                    assertThat(run.status()).isEqualTo(2);
                    assertThat(run.err()).contains("no 802.11", "link type 1");
                });
    }

    @Test
    void aLaterSectionMayBringTheWifi() throws IOException {
        String ethernet = HexFormat.of().formatHex(Files.readAllBytes(CAPTURES.resolve("ether.pcapng")));
        String ours = HexFormat.of().formatHex(Files.readAllBytes(CAPTURES.resolve("first-release.pcapng")));
        assertThat(Cli.run("check", file(ethernet.repeat(100) + ours), "--complete", "--require=reply-time")
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ff00ff00", "000009000200000040d4000000020000000001"})
    void aCaptureInWhichNothingCanBeCheckedDoesNotPass(String record) throws IOException {
        Cli run = Cli.run("check", pcap(127, record, 0));
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("nothing was checked");
    }

    @Test
    void theFirstReleasesCaptureIsStillHeldToTheRulesOfTiming() {
        Cli run = Cli.run(
                "check",
                CAPTURES.resolve("first-release.pcapng"),
                "--all-hear",
                "--protocol=tbp",
                "--require=reply-time,tbp-tones,carrier");
        assertThat(run.status()).as(run.err()).isZero();
    }

    /**
     * The first release made the capture, with 15 % loss, a hidden sender and so guards, and a restart of the sender. The
     * lines are what its own {@code decode --json} printed.
     */
    @Test
    void theFirstReleasesRepairsCallsAndAnswersKeepTheirMeaning() throws IOException {
        Path capture = CAPTURES.resolve("first-release-rollcall.pcap.gz");
        try (InputStream lines =
                new GZIPInputStream(Files.newInputStream(CAPTURES.resolve("first-release-rollcall.jsonl.gz")))) {
            assertThat(Cli.run("decode", capture, "--json").out())
                    .isEqualTo(new String(lines.readAllBytes(), StandardCharsets.UTF_8));
        }
        Cli run = Cli.run(
                "check",
                capture,
                "--complete",
                "--protocol=rollcall",
                "--require=call-slot,repair-sum,burst-length,burst-duration");
        assertThat(run.status()).as(run.out()).isZero();
    }

    /** Each header says 6 Mb/s, and that the frame ends in an FCS. */
    @ParameterizedTest
    @CsvSource({
        // Linux's two headers for all devices at once, round radiotap.
        "113, 00000323000600000000000000000004 00000a0006000000100c",
        "276, 0004000000000001032300060000000000000000 00000a0006000000100c",
        // The fields are in a second radiotap namespace, after a vendor's of 3 bytes.
        "127, 00001b00 000000c0 010000a0 06000000 001122000300aabbcc 100c",
        // The second namespace repeats the flags, as for an antenna.
        "127, 00000f00 060000a0 02000000 100c00"
    })
    void theFrameIsFoundBehindItsHeaders(int linkType, String headers) throws IOException {
        JsonNode frame =
                decode(pcap(linkType, headers.replace(" ", "") + RTS_FCS, 0)).get(0);
        assertThat(List.of(frame.path("duration"), frame.at("/radio/rate"), frame.path("fcs")))
                .map(JsonNode::asText)
                .containsExactly("300", "6", "good");
    }

    @Test
    void aRecordCutInsideItsFcsGivesNoPartOfThatAsBody() throws IOException {
        JsonNode frame =
                decode(pcap(127, "000009000200000010" + RTS + "9e81", 2)).get(0);
        assertThat(frame.has("body")).isFalse();
        assertThat(frame.get("missing").asInt()).isEqualTo(4);
    }

    /** The card fills in Duration after the driver has recorded the frame. */
    @Test
    void aFrameThatTheCapturingStationSentProvesNothing() throws IOException {
        String data = "08000000020000000002020000000001" + "0200000000ff1000" + "aaaa0300000088b5";
        assertThat(Cli.run("check", pcap(127, "00000e0008800000" + "3c144001" + "0000" + data, 0))
                        .status())
                .isZero();
        assertThat(Cli.run("check", pcap(127, "00000c0008000000" + "3c144001" + data, 0))
                        .out())
                .contains("frame 1: duration");
    }

    @Test
    void anAssociationIdLosesItsTopBitsAndEncodesBack() throws IOException {
        String response = "10000000020000000002020000000001" + "0200000000011000" + "0100" + "0000" + "05c0";
        Path copy = folder.resolve("copy.pcap");
        encode(pcap(105, response, 0), copy);
        assertThat(decode(copy).get(0).get("association_id").asInt()).isEqualTo(5);
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(copy))).endsWith(response);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "lz4"})
    void aCompressedCaptureReadsAsThePlainOneAndACutOneSaysSo(String program) throws Exception {
        Cli.assumeInstalled(program);
        Path plain = CAPTURES.resolve("hwsim.pcapng");
        Path packed = folder.resolve("packed");
        assertThat(new ProcessBuilder(program, "-c")
                        .redirectInput(plain.toFile())
                        .redirectOutput(packed.toFile())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(decode(packed)).isEqualTo(decode(plain));

        byte[] bytes = Files.readAllBytes(packed);
        Cli run = Cli.run("decode", Files.write(packed, Arrays.copyOf(bytes, bytes.length - 20)));
        assertThat(run.status()).isPositive();
        assertThat(run.err()).contains("cut short").hasLineCount(1);
    }

    private static List<JsonNode> decode(Path capture) {
        Cli run = Cli.run("decode", capture, "--json");
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().map(Cli::parse).toList();
    }

    private Cli encode(Path capture, Path copy) throws IOException {
        String lines = Cli.run("decode", capture, "--json").out();
        return Cli.run("encode", Files.writeString(folder.resolve("lines"), lines), "--pcap", copy);
    }

    /** With microseconds, and one record unless that is empty. */
    private Path pcap(int linkType, String record, int missingBytes) throws IOException {
        int length = record.length() / 2;
        ByteBuffer fields = ByteBuffer.allocate(20).order(ByteOrder.LITTLE_ENDIAN);
        fields.putInt(linkType).putLong(1).putInt(length).putInt(length + missingBytes);
        return file("d4c3b2a1020004000000000000000000ffff0000"
                + HexFormat.of().formatHex(fields.array(), 0, length == 0 ? 4 : 20) + record);
    }

    private Path file(String hex) throws IOException {
        return Files.write(folder.resolve("given"), HexFormat.of().parseHex(hex));
    }
}
