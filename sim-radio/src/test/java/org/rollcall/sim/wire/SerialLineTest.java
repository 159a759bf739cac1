package org.rollcall.sim.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class SerialLineTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String BANNER = HEX.formatHex("rst:0x1 (POWERON) ~ boot\r\n".getBytes(US_ASCII));
    private static final String DONE = "83000000";

    private final ByteArrayOutputStream toBoard = new ByteArrayOutputStream();

    /** The check value of CRC-32 over "123456789" is cbf43926. */
    @Test
    void aFrameIsFlaggedEscapedAndEndsInItsCrc() {
        assertThat(HEX.formatHex(new LineFrame('1', "23456789".getBytes(US_ASCII)).encode()))
                .isEqualTo("7e" + "313233343536373839" + "2639f4cb" + "7e");
        assertThat(frame(1, "7e7d")).startsWith("7e017d5e7d5d");
    }

    @Test
    void onlySoundAnswersInTheirTurnAreRead() throws IOException {
        String damaged = frame(0x41, "aabb").replace("aabb", "aaffbb");
        try (SerialLine line = opened(bytes(BANNER + frame(0x80, "") + damaged + frame(0x41, "aabb")
                + frame(0x41, "aabb") + "00" + frame(2, "7e")))) {
            assertThat(HEX.formatHex(line.readNBytes(3))).isEqualTo("aabb7e");
        }
        assertThat(HEX.formatHex(toBoard.toByteArray())).contains(frame(1, "0102"), frame(2, ""));
    }

    @Test
    void aBoardThatHasRestartedIsNamed() throws IOException {
        try (SerialLine line = opened(bytes(frame(0x80, "") + BANNER + frame(0x81, "")))) {
            assertThatThrownBy(line::read).hasMessageContaining("it has restarted");
        }
    }

    @Test
    void aBareBoardIsFoundAfterItsBannerAndAnswersToRepeatedCallsAreDropped() throws IOException {
        try (SerialLine line = opened(new SequenceInputStream(bytes(BANNER + DONE + DONE), bytes("91000000")))) {
            assertThat(HEX.formatHex(line.readNBytes(4))).isEqualTo("91000000");
        }
        assertThat(HEX.formatHex(toBoard.toByteArray())).endsWith("04000000" + "0102");
    }

    private SerialLine opened(InputStream fromBoard) throws IOException {
        SerialLine line = new SerialLine(fromBoard, toBoard, Duration.ofMillis(20));
        line.send(Unpooled.wrappedBuffer(new byte[] {1, 2}));
        return line;
    }

    private static String frame(int control, String payload) {
        return HEX.formatHex(new LineFrame(control, HEX.parseHex(payload)).encode());
    }

    private static InputStream bytes(String hex) {
        return new ByteArrayInputStream(HEX.parseHex(hex));
    }
}
