package org.rollcall.mac.rate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Rates;

class CapabilityElementsTest {
    private static final int LEGACY = PhyLimits.of(PhyLimits.LEGACY, 20, 1, 0, false);

    private static Frame elements(Standard standard, int widthMhz, int streams) {
        Frame frame = new Frame(100);
        CapabilityElements.append(frame, PhyLimits.of(standard, widthMhz, streams));
        return frame;
    }

    private static int read(String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
        return CapabilityElements.read(new Frame(0).wrap(bytes, bytes.length), 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOT11N", "DOT11AC", "DOT11AX"})
    void everyWidthAndNumberOfStreamsComesBack(Standard standard) {
        for (int width = 20; width <= (standard == Standard.DOT11N ? 40 : 160); width *= 2) {
            for (int streams = 1; streams <= Phy.MAX_STREAMS; streams++) {
                int limits = PhyLimits.of(standard, width, streams);
                Frame frame = elements(standard, width, streams);
                assertThat(frame.length()).isEqualTo(CapabilityElements.bytes(limits));
                assertThat(CapabilityElements.read(frame, 0)).isEqualTo(limits);
            }
        }
    }

    @Test
    void aStationOf40MegahertzAndTwoStreamsWritesTheStandardsBytes() {
        Frame frame = elements(Standard.DOT11AX, 40, 2);
        assertThat(HexFormat.of().formatHex(frame.bytes(), 0, frame.length()))
                .isEqualTo(("2d1a 6e00 03 ffff0000000000000000 0000 01 000000 0000 00000000 00"
                                + "bf0c 00008003 faff 0000 faff 0000"
                                + "c701 11"
                                + "ff16 23 000000180000 0400000000000000000000 faff faff")
                        .replace(" ", ""));
    }

    @Test
    void aCardThatLacksTheShortGuardAndTheLastMcsSaysSo() {
        String ht = "2d1a 0e00 03 ffffff00000000000000 0000 01 000000 0000 00000000 00";
        assertThat(read(ht)).isEqualTo(PhyLimits.of(PhyLimits.HT, 40, 3, 7, false));
        assertThat(read(ht + "bf0c 00000000 f6ff 0000 f6ff 0000"))
                .isEqualTo(PhyLimits.of(PhyLimits.VHT, 80, 2, 8, false));
    }

    @Test
    void withNoElementOrOneCutShortAStationIsALegacyOne() {
        assertThat(read("")).isEqualTo(LEGACY);
        assertThat(read("2d05 6e00 03 ffff")).isEqualTo(LEGACY);
        assertThat(read("2d1a 6e00 03 ffff")).isEqualTo(LEGACY);
    }

    @Test
    void anyDamagedElementsStillGiveALadder() {
        Random random = new Random(1);
        Phy phy = Phy.of(Standard.DOT11AX, 160, 4, 800);
        Ladders ladders = new Ladders(phy);
        for (int trial = 0; trial < 5000; trial++) {
            Frame frame = elements(Standard.DOT11AX, 20 << random.nextInt(4), 1 + random.nextInt(4));
            for (int change = 0; change < 4; change++) {
                frame.writeByte(random.nextInt(frame.length()), random.nextInt(256));
            }
            int limits = PhyLimits.common(CapabilityElements.read(frame, 0), PhyLimits.of(phy));
            assertThat(ladders.fill(limits, new Rate[Rates.MOST_RUNGS])).isPositive();
        }
    }
}
