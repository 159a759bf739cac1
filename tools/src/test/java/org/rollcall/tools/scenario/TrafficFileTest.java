package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.sim.result.Measures;

/** Flows whose times and sizes come from a file. */
class TrafficFileTest {
    private static final String PAIR = """
            duration: 2 s
            stations: [{name: a}, {name: b}]
            traffic: [{from: a, to: broadcast, file: f}]
            """;

    private final ScenarioFolder folder;

    TrafficFileTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1200~0.5,100",
                "0.5,100~0,1200",
                "Video~Size;Time~1.200;0,0~100;0,5~Total;",
                "time (ms)\tbytes~0\t1200~500\t100",
                "t,len~us,-~0,1200~500000,100",
                "frame.time_epoch,frame.len~1700000000.000000001,1200~1700000000.500000001,100",
                "\"No.\",\"Time\",\"Length\",\"Info\"~\"1\",\"0.000000\",\"1200\",\"a, b\"~\"2\",\"0.500000\",\"100\",\"c\""
            })
    void aTableGivesItsMessages(String table) {
        folder.write("f", table);
        assertThat(offers()).isEqualTo("0 1200, 500000000 100");
    }

    @Test
    void eachMessageIsSentAtItsTimeWithItsSize() {
        Path file = folder.write("f", "0.1,11~0.1,2304~0.9,185~5,1000");
        Measures all = folder.run(PAIR, "protocol=bmmm").total();
        assertThat(all.deliveries().made()).isEqualTo(3);
        assertThat(all.deliveries().corrupt()).isZero();
        assertThat(all.goodputMbps()).isCloseTo(8 * 2500 / 2e6, within(1e-6));
        assertThat(folder.deliveries(PAIR, "traffic.0.start=1.09")).isEqualTo(3);
        assertThat(folder.deliveries(PAIR, "traffic.0.start=1.11")).isEqualTo(2);
        assertThat(folder.deliveries(PAIR, "traffic.0.count=1")).isOne();
        assertThat(folder.read(PAIR).sideFiles()).containsExactly(file);
    }

    @Test
    void severalSendersOfOneFileAreNotInStep() {
        folder.write("f", "0.1,100~0.5,100~0.9,100");
        assertThat(folder.deliveries(PAIR, "traffic.0.from=[a, b]")).isEqualTo(6);
        assertThat(folder.deliveries(PAIR, "traffic.0.from=[a, b]", "traffic.0.phase=0"))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0,100~1,30000          | f:2: size: '30000' is out of range; use 11 to 2304
            time,size~-1,100       | f:2: time: '-1' is out of range
            time,size~10:00:01,100 | f:2: time: cannot read '10:00:01'
            0,5,100                | f:1: expected 2 values, and found 3
            time,size~0,1024 b     | could be bits or bytes
            time,size~#REF!,9~1,99 | f:2: '#REF!,9' begins with a spreadsheet's error
            ,1200~1,100            | f:1: cannot read ',1200'
            time,size~1,           | f:2: size: the cell is empty
            time,size              | it has no rows
            2500,100               | its first message is due after the run ends
            """)
    void aMistakeIsNamed(String table, String message) {
        folder.write("f", table);
        folder.assertRefused(PAIR, message);
    }

    /** Only the first bytes of each packet were kept. */
    @ParameterizedTest
    @CsvSource({"1, 14", "101, 0", "113, 16"})
    void aCapturedPacketBecomesItsMsdu(int linkType, int headerBytes) throws IOException {
        folder.write(
                "f",
                pcap(
                        linkType,
                        packet(7, headerBytes + 1500, "00".repeat(20)),
                        packet(9, headerBytes + 40, "00".repeat(20))));
        assertThat(offers()).isEqualTo("0 1508, 2000 48");
        folder.write("f", pcap(linkType, packet(7, 9000, "00".repeat(20))));
        folder.assertRefused(PAIR, "packet 1: it makes a message of");
    }

    @Test
    void ofWifiOnlyNewDataCounts() throws IOException {
        String addresses = "0000" + "020000000001".repeat(3);
        folder.write(
                "f",
                pcap(
                        105,
                        packet(1, 80, "8000" + addresses + "0000"), // a beacon
                        packet(2, 126, "8800" + addresses + "1000" + "0000"), // QoS data
                        packet(3, 126, "8808" + addresses + "1000" + "0000"), // its retry
                        packet(4, 10, "d4000000020000000001"), // an ACK
                        packet(5, 24, "4800" + addresses + "2000"), // null data
                        packet(6, 324, "0804" + addresses + "3000"), // two fragments
                        packet(7, 74, "0800" + addresses + "3100")));
        assertThat(offers()).isEqualTo("0 100, 4000 350");
    }

    @Test
    void ofAPacketRadioOnlyWholeMessagesCount() throws IOException {
        String piece = "08000000" + "035243fffffd" + "020000000001" + "035243000001" + "0000" + "5c5c03" + "11223344";
        folder.write(
                "f",
                pcap(
                        105,
                        packet(1, 136, piece + "00000000" + "00"),
                        packet(2, 136, piece + "00000000" + "00"), // the same again
                        packet(3, 86, piece + "03000000" + "01"), // three pieces out of order
                        packet(4, 236, piece + "01000000" + "02"),
                        packet(5, 236, piece + "02000000" + "03"),
                        packet(6, 236, piece + "04000000" + "02"), // half a message
                        packet(7, 140, piece.replace("fffffd", "fffffc") + "00000000" + "00" + "01006400")));
        assertThat(offers()).isEqualTo("0 100, 4000 450");
    }

    private String offers() {
        return folder.read(PAIR).scenario().flows().get(0).schedule().offers().stream()
                .map(offer -> offer.afterNanos() + " " + offer.sizeBytes())
                .collect(Collectors.joining(", "));
    }

    private static byte[] pcap(int linkType, byte[]... packets) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(HexFormat.of().parseHex("a1b2c3d4" + "00020004" + "00".repeat(8) + "0000ffff"));
        file.write(ByteBuffer.allocate(4).putInt(linkType).array());
        for (byte[] packet : packets) {
            file.write(packet);
        }
        return file.toByteArray();
    }

    private static byte[] packet(int micros, int length, String keptHex) {
        byte[] kept = HexFormat.of().parseHex(keptHex);
        return ByteBuffer.allocate(16 + kept.length)
                .putInt(1_700_000_000)
                .putInt(micros)
                .putInt(kept.length)
                .putInt(length)
                .put(kept)
                .array();
    }
}
