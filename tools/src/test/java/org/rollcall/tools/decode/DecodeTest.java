package org.rollcall.tools.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.tools.cli.Cli;

class DecodeTest {
    private static final Path PUBLIC_CAPTURES = Cli.ROOT.resolve("../shared/captures");
    private static final String RTS = "b4002c01020000000002020000000001";
    private static final String RTS_FCS = RTS + "9e8103ee";
    private static final String QOS_HEADER = "88002c00020000000002020000000001" + "0200000000ff10000000";
    private static final String LITTLE_MICROS = "d4c3b2a1020004000000000000000000ffff0000";

    @TempDir
    Path folder;

    /** These captures are other people's, and are not part of the project. */
    @Test
    void publicCapturesReadAsInWiresharkAndEncodeToTheSameBytes() throws IOException {
        assumeTrue(Files.isDirectory(PUBLIC_CAPTURES), "the public captures are not beside the project");
        List<File> captures = Stream.of(PUBLIC_CAPTURES.toFile().listFiles())
                .filter(file -> file.getName().contains(".pcap"))
                .toList();
        assertThat(captures).isNotEmpty().allSatisfy(capture -> {
            List<JsonNode> lines = decode(capture);
            List<String> expected = Files.readAllLines(
                    PUBLIC_CAPTURES.resolve(capture.getName().replaceAll("\\..*", ".expected.jsonl")));
            assertThat(lines).hasSameSizeAs(expected);
            for (int i = 0; i < lines.size(); i++) {
                assertHas(lines.get(i), expected.get(i));
            }
            assertThat(bytesOf(encode(Cli.run("decode", capture, "--json").out(), "copy.pcapng")))
                    .isEqualTo(bytesOf(capture.toPath()));
        });
    }

    @Test
    void ourOwnCaptureComesBackByteForByte() throws IOException {
        Path capture = folder.resolve("air.pcap");
        Cli.run("run", Cli.example("restarts"), "--protocol=bmmm", "--pcap", capture);
        assertThat(encode(Cli.run("decode", capture, "--json").out(), "copy.pcap"))
                .hasSameBinaryContentAs(capture);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
802.11n, mcs: 5, width: 40, streams: 3, guard: 400 | {"format": "ht", "mcs": 5, "width": 40, "streams": 3, "guard": 400, "rate": 360}
802.11ac, mcs: 9, width: 160, streams: 2 | {"format": "vht", "mcs": 9, "width": 160, "streams": 2, "guard": 800, "rate": 1560}
802.11ax, mcs: 11, width: 80, guard: 1600 | {"format": "he", "mcs": 11, "width": 80, "streams": 1, "guard": 1600}
""")
    void soDoesOneWithAggregates(String phy, String radio) throws IOException {
        Path capture = folder.resolve("air.pcap");
        Cli.run(
                "run",
                Cli.example("lecture-hall"),
                "--protocol=rollcall",
                "--set=duration=10 ms",
                "--set=phy={standard: " + phy + "}",
                "--pcap",
                capture);
        JsonNode first = decode(capture).get(0).get("radio");
        assertHas(first, radio);
        assertHas(first, "{\"ampdu\": 1, \"last\": false}");
        assertThat(encode(Cli.run("decode", capture, "--json").out(), "copy.pcap"))
                .hasSameBinaryContentAs(capture);
    }

    @Test
    void anAmpduIsEncodedAndDecodedAsItsBytes() throws IOException {
        Path lines = Files.writeString(folder.resolve("two.jsonl"), ("{\"raw\": \"" + RTS + "\"}\n").repeat(2));
        String hex = Cli.run("encode", lines, "--ampdu").out().strip();
        assertThat(hex).matches("(4001..4e" + RTS_FCS + "){2}");
        assertThat(decode("--hex", hex, "--ampdu"))
                .hasSize(2)
                .allSatisfy(frame -> assertHas(frame, "{\"duration\": 300, \"fcs\": \"good\"}"));
        Files.writeString(lines, "{\"raw\": \"" + RTS + "\", \"radio\": {\"format\": \"vht\"}}");
        assertThat(Cli.run("encode", lines, "--ampdu").out()).startsWith("4101");
        assertThat(Cli.run("decode", "--hex", RTS, "--ampdu").err()).contains("no good delimiter");
    }

    @Test
    void thePublishedVectorsDecodeAndEncode() throws IOException {
        assertThat(Files.readAllLines(Cli.ROOT.resolve("docs/test-vectors.jsonl")))
                .map(Cli::parse)
                .isNotEmpty()
                .allSatisfy(vector -> {
                    JsonNode frame = decode("--hex", vector.get("hex").asText()).get(0);
                    assertHas(frame, vector.get("fields").toString());
                    assertThat(frame.get("fcs").asText()).isEqualTo("good");
                    assertThat(bytesOf(encode(vector.get("fields").toString(), "v.pcap")))
                            .containsExactly(vector.get("hex").asText());
                });
    }

    @ParameterizedTest
    @CsvSource({"tbp, busy on", "mmfp, subchannel 1 of 8"})
    void tonesAndSubchannelsAreShownAndSurviveARoundTrip(String protocol, String shown) throws IOException {
        Path capture = folder.resolve("air.pcapng");
        Cli.run("run", Cli.example("capture"), "--protocol", protocol, "--set=duration=0.2", "--pcap", capture);
        assertThat(Cli.run("decode", capture).out()).contains(shown);
        assertThat(encode(Cli.run("decode", capture, "--json").out(), "copy.pcapng"))
                .hasSameBinaryContentAs(capture);
    }

    @Test
    void radiotapFieldsAreAlignedFromTheHeadersStart() {
        assertHas(
                decode(
                                "--link-type=127",
                                "--hex",
                                "00001e000f0000800000000000000000e803000000000000100c3c144001" + RTS_FCS)
                        .get(0),
                "{'radio': {'rate': 6, 'frequency': 5180, 'channel_flags': 320, 'preamble': 'long', 'tsft': 1000}, 'subtype': 11, 'duration': 300, 'fcs': 'good'}");
    }

    @ParameterizedTest
    @CsvSource({"00, 70696e67, absent", "10, 70696e67408f8666, good", "30, 000070696e67408f8666, good"})
    void radiotapsFlagsSayWhereTheBodyLies(String flags, String rest, String fcs) {
        assertHas(
                decode("--link-type=127", "--hex", "0000090002000000" + flags + QOS_HEADER + rest)
                        .get(0),
                "{'body': '70696e67', 'fcs': '" + fcs + "'}");
    }

    @Test
    void timesKeepTheirNanoseconds() throws IOException {
        Path capture = encode(
                "{type: 'ack', time: '1700000000.123456789'} {type: 'ack', time: 1700000000.123456889}", "t.pcap");
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(capture)))
                .startsWith("4d3cb2a1")
                .contains("00f1536515cd5b07");
        assertThat(decode(capture))
                .map(line -> line.get("time").asText())
                .containsExactly("1700000000.123456789", "1700000000.123456889");
        assertHas(
                decode(file(LITTLE_MICROS + "69000000" + "01000000" + "3f420f00" + "10000000" + "10000000" + RTS))
                        .get(0),
                "{'time': '1.999999000'}");
    }

    @Test
    void aBigEndianPcapngWithABinaryClockAndAnAvsHeaderIsRead() throws IOException {
        String section = "0a0d0d0a" + "0000001c" + "1a2b3c4d" + "00010000" + "ffffffffffffffff" + "0000001c";
        String avsInterface = "00000001" + "0000001c" + "00a30000" + "00000000" + "000900018a000000" + "0000001c";
        String unknownBlock = "00000bad" + "00000010" + "01020304" + "00000010";
        String avs = "80211001" + "00000040" + "0".repeat(40) + "00000006" + "0000006e" + "0".repeat(16) + "00000002"
                + "ffffffc4" + "00000000" + "00000001" + "00000000";
        String packet = "00000006" + "00000074" + "00000000" + "00000000" + "00000600" + "00000054" + "00000054" + avs
                + RTS_FCS + "00000074";
        assertHas(
                decode(file(section + avsInterface + unknownBlock + packet)).get(0),
                "{'time': '1.500000000', 'radio': {'rate': 11, 'frequency': 2437, 'preamble': 'short', 'signal': -60}, 'fcs': 'good'}");
    }

    /** Each is written from the standard's layout. A is 0a.., B is 0b.. and so on. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a400 01c0 A B                          | {'aid': 1, 'ta': '0b:0b:0b:0b:0b:0b'}
            0800 0080 A B C 3412 ff                | {'duration': 32768, 'sequence': 291, 'fragment': 4, 'body': 'ff'}
            7400 0000 A b400 01020304 B            | {'carried_frame_control': 180, 'ht_control': 67305985, 'body': '0b0b0b0b0b0b'}
            6405 0000 A B                          | {'extension': 5, 'ta': '0b:0b:0b:0b:0b:0b'}
            8883 0000 A B C 0000 D 3509 01000000   | {'address4': '0d:0d:0d:0d:0d:0d', 'tid': 5, 'eosp': true, 'ack_policy': 1, 'qos_high': 9, 'ht_control': 1}
            8800 0000 A B C 0000 8000 C D 0001 ee 00 D C 0000 | {'subframes': [{'da': '0c:0c:0c:0c:0c:0c', 'sa': '0d:0d:0d:0d:0d:0d', 'data': 'ee'}, {'da': '0d:0d:0d:0d:0d:0d', 'sa': '0c:0c:0c:0c:0c:0c', 'data': ''}]}
            8400 0000 A B 0c00 1000 C              | {'variant': 6, 'start_sequence': 1, 'group': '0c:0c:0c:0c:0c:0c'}
            9400 0000 A B 0450 f0ff 0100000000000080 | {'variant': 2, 'tid': 5, 'start_sequence': 4095, 'bitmap': '0100000000000080'}
            8000 0000 A B C 0000 ffffffffffffffff 6400 0200 00026869 0109 | {'timestamp': '18446744073709551615', 'beacon_interval': 100, 'elements': [{'id': 0, 'data': '6869'}], 'body': '0109'}
            8000 0000 A B C 0000 0102              | {'body': '0102'}
            b400 0000 A                            | {'error': 'the header of this rts frame needs 16 bytes, and there are 10'}
            """)
    void aHeaderHasItsFieldsAndEncodesBack(String layout, String fields) throws IOException {
        String hex = Pattern.compile("[A-D]")
                .matcher(layout)
                .replaceAll(letter -> ("0" + letter.group().toLowerCase(Locale.ROOT)).repeat(6))
                .replace(" ", "");
        JsonNode frame = decode("--hex", hex).get(0);
        assertHas(frame, fields);
        assertThat(bytesOf(encode(frame.toString(), "h.pcap"))).containsExactly(hex);
    }

    @Test
    void aDamagedFrameIsReportedAndACutFileGivesItsWholeFrames() throws IOException {
        Path capture =
                encode("{type: 'ack'} {type: 'ack', version: 2} {type: 'rts', fcs: 'bad'} {type: 'cts'}", "c.pcap");
        byte[] whole = Files.readAllBytes(capture);
        Cli run = Cli.run("decode", Files.write(capture, Arrays.copyOf(whole, whole.length - 3)));
        assertThat(run.out().lines())
                .hasSize(3)
                .satisfies(lines -> assertThat(String.join("\n", lines))
                        .containsSubsequence("ack", "unreadable: protocol version 2", "bad FCS"));
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("cut short after frame 3, in the record at byte 216");
    }

    @Test
    void gzipAndStandardInputAreRead() throws Exception {
        Process decode = Cli.start(folder.resolve("out"), "decode", "-");
        try (OutputStream in = new GZIPOutputStream(decode.getOutputStream())) {
            in.write(Files.readAllBytes(encode("{type: 'beacon'}", "b.pcap")));
        }
        assertThat(decode.waitFor()).isZero();
        assertThat(folder.resolve("out")).content().contains("beacon", "40 bytes");
    }

    @ParameterizedTest
    @CsvSource({
        "'', it is empty",
        "68656c6c6f, not pcap or pcapng",
        "1f8b08, compression",
        LITTLE_MICROS + "01000000, link type"
    })
    void whatIsNoCaptureIsRefused(String hex, String message) throws IOException {
        Cli run = Cli.run("decode", file(hex));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("given: ", message).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {type: 'rst'}                    | type: there is no kind of frame called 'rst'; did you mean
            {type: 'ack', duraton: 1}        | has no field 'duraton'; did you mean 'duration'?
            {type: 'ack', sequence: 1}       | has no field 'sequence'
            {type: 'data', sequence: 4096}   | sequence: cannot use '4096'; write a whole number from 0 to 4095
            {type: 'ack', ra: '02:00'}       | ra: cannot use '02:00'; write an address
            {type: 'data', body: 1234}       | body: cannot use '1234'; write a string
            {type: 'ack', time: '1,5'}       | time: cannot use '1,5'
            {type: 'ack', Type: 'cts'}       | type: given twice
            {type: 'ack', radio: {rat: 6}}   | no field 'radio.rat'; did you mean 'rate'?
            {type: 'ack', truncate: 11}      | write at most the frame's 10 bytes
            {type: 'ack', fcs: 'good', fcs_bytes: '00000000'} | leave out fcs_bytes
            {type: 'ack', rate: 6}           | it belongs in `radio`
            {duration: 1}                    | 'type' is missing
            {type: 'ack'                     | not valid JSON
            {a: [[[[[[[[[[1]]]]]]]]]]}       | nested more than 8 deep
            """)
    void aBadLineIsNamedAndNothingIsReplaced(String line, String message) throws IOException {
        Path capture = Files.writeString(folder.resolve("kept.pcap"), "precious");
        Cli run = Cli.run(
                "encode", Files.writeString(folder.resolve("f.jsonl"), "{type: 'ack'}\n" + line), "--pcap", capture);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("f.jsonl:2: ", message).hasLineCount(1);
        assertThat(capture).hasContent("precious");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void handWrittenLinesTakeAnyUnicodeAndLooseSpelling(String charset) throws IOException {
        String text =
                "\uFEFF# an RTS\r\n\r\n[{\r\n \"Type\": \"RTS\", duration: '0x12c', 'ra': '02-00-00-00-00-02',\r\n}]";
        Path capture = folder.resolve("u.pcap");
        assertThat(Cli.run(
                                "encode",
                                Files.writeString(folder.resolve("u.jsonl"), text, Charset.forName(charset)),
                                "--pcap",
                                capture)
                        .err())
                .isEmpty();
        assertThat(bytesOf(capture)).containsExactly(RTS_FCS);
    }

    private static void assertHas(JsonNode frame, String fields) {
        Cli.parse(fields.replace('\'', '"'))
                .properties()
                .forEach(field -> assertThat(frame.get(field.getKey()))
                        .as(field.getKey() + " of " + frame)
                        .isEqualTo(field.getValue()));
    }

    private static List<JsonNode> decode(Object... arguments) {
        Cli run = Cli.run("decode", "--json", List.of(arguments));
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().map(Cli::parse).toList();
    }

    private Path encode(String lines, String name) throws IOException {
        Cli run = Cli.run("encode", Files.writeString(folder.resolve("lines"), lines), "--pcap", folder.resolve(name));
        assertThat(run.status()).as(run.err()).isZero();
        return folder.resolve(name);
    }

    private Path file(String hex) throws IOException {
        return Files.write(folder.resolve("given"), HexFormat.of().parseHex(hex));
    }

    /** Each frame in hex, with its FCS if it has one. */
    private static List<String> bytesOf(Path capture) throws IOException {
        List<String> frames = new ArrayList<>();
        try (InputStream in = Files.newInputStream(capture)) {
            new CaptureFrames(in, FcsPolicy.AUTO)
                    .forEach(frame -> frames.add(HexFormat.of().formatHex(frame.bytes())
                            + (frame.fcs() == null
                                    ? ""
                                    : HexFormat.of().toHexDigits(Integer.reverseBytes(frame.fcs())))));
        }
        return frames;
    }
}
