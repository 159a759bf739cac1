package org.rollcall.host.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

class CaptureTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String RTS = "b4002c01020000000002020000000001";
    /** Our company ID and subspace 1, then: exact times, 100 ppm, 1,000 m and no slow radio. */
    private static final String WRITER = "3aa3f801" + "0c00" + "0100" + "6400" + "e8030000" + "00000000";

    private static final String RADIOTAP_RTS_FCS =
            "00002400" + "0e0000c0" + "00000000" + "100c3c144001" + WRITER + RTS + "9e8103ee";

    @Test
    void aPcapHasNanosecondsRadiotapAndTheFcs() {
        assertThat(write(CaptureFormat.PCAP))
                .isEqualTo("4d3cb2a1" + "02000400" + "0000000000000000" + "00000400" + "7f000000" + "00f15365"
                        + "15cd5b07" + "38000000" + "38000000" + RADIOTAP_RTS_FCS);
    }

    @Test
    void aPcapngNamesItsWriterAndABlockEndsWithItsLength() {
        assertThat(write(CaptureFormat.PCAPNG))
                .startsWith("0a0d0d0a2c0000004d3c2b1a")
                .contains("04000800" + HEX.formatHex("Rollcall".getBytes(StandardCharsets.US_ASCII)))
                .endsWith("06000000" + "58000000" + "00000000" + "fe9c9717" + "15cd853d" + "38000000" + "38000000"
                        + RADIOTAP_RTS_FCS + "58000000");
    }

    @Test
    void everyMemberOfAGzipStreamIsReadThoughEachArrivesAlone() throws IOException {
        byte[] file = HEX.parseHex(write(CaptureFormat.PCAP));
        InputStream pipe = new SequenceInputStream(gzip(file), gzip(Arrays.copyOfRange(file, 24, file.length)));
        CaptureReader reader = new CaptureReader(pipe, new Unwrapper(FcsPolicy.AUTO, frame -> 16));
        assertThat(Arrays.asList(reader.next(), reader.next())).allMatch(frame -> frame != null && frame.hasGoodFcs());
        assertThat(reader.next()).isNull();
    }

    private static InputStream gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream member = new GZIPOutputStream(out)) {
            member.write(bytes);
        }
        return new ByteArrayInputStream(out.toByteArray());
    }

    private static String write(CaptureFormat format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new CaptureWriter(out, format)
                .write(CapturedFrame.of(
                        1_700_000_000_123_456_789L,
                        RadioInfo.of(
                                Phy.of(Standard.DOT11A), Phy.of(Standard.DOT11A).lowestRate()),
                        HEX.parseHex(RTS)));
        return HEX.formatHex(out.toByteArray());
    }
}
