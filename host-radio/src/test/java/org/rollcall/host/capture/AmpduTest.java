package org.rollcall.host.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Delimiter;

class AmpduTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final List<byte[]> FRAMES =
            List.of(HEX.parseHex("0102030405"), HEX.parseHex("a1a2a3a4"), HEX.parseHex("ff"));

    /** The constants of hardware: the empty delimiter of Atheros's driver and of openwifi, and the EOF padding of Realtek's. */
    @Test
    void theDelimitersThatOnlyFillSpace() {
        assertThat(Delimiter.of(0, false)).isEqualTo(0x4E14_0000);
        assertThat(Delimiter.of(0, true)).isEqualTo(0x4E79_0001);
    }

    /** The standard draws the CRC as a shift register that starts with ones, and is sent inverted from its last stage. */
    @Test
    void everyLengthHasTheCrcOfTheShiftRegisterAndNoFlippedBitPasses() {
        for (int length = 0; length <= Delimiter.MAX_LENGTH; length += 7) {
            int delimiter = Delimiter.of(length, length % 2 == 0);
            int register = 0xFF;
            for (int bit = 0; bit < 16; bit++) {
                register = (register << 1 & 0xFF) ^ (((register >> 7 ^ delimiter >> bit) & 1) * 0b111);
            }
            assertThat(Delimiter.crc(delimiter)).isEqualTo(Integer.reverse(~register) >>> 24);
            assertThat(Delimiter.length(delimiter)).isEqualTo(length);
            assertThat(Delimiter.isValid(delimiter)).isTrue();
            assertThat(Delimiter.isValid(delimiter ^ 1 << length % 32)).isFalse();
        }
        assertThat(Delimiter.of(0x2ABC, false) & 0xFFFF).isEqualTo(0xABC8);
    }

    @Test
    void allButTheLastSubframeArePadded() {
        assertThat(HEX.formatHex(Ampdu.join(FRAMES, false)))
                .matches("5000..4e0102030405000000" + "4000..4ea1a2a3a4" + "1000..4eff");
    }

    @Test
    void aDamagedDelimiterLosesOnlyItsOwnFrame() {
        byte[] psdu = Ampdu.join(FRAMES, false);
        assertThat(Ampdu.split(psdu)).containsExactlyElementsOf(FRAMES);
        psdu[0] ^= 0x40;
        assertThat(Ampdu.split(psdu)).containsExactlyElementsOf(FRAMES.subList(1, 3));
    }

    @Test
    void emptyDelimitersAreSkipped() {
        assertThat(Ampdu.split(
                        HEX.parseHex("0000144e" + HEX.formatHex(Ampdu.join(FRAMES.subList(1, 2), true)) + "0100794e")))
                .containsExactly(FRAMES.get(1));
    }
}
