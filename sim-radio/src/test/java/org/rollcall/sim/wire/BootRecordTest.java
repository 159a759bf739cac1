package org.rollcall.sim.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.StationSetup;
import org.rollcall.host.setting.DeclaredSetting;
import org.rollcall.mac.host.StationConfig;

class BootRecordTest {
    /** Field by field from the manual, each with a value of its own. */
    private static final String BODY = String.join(
            "",
            "020000000001",
            "0252430000aa",
            "01",
            "0807060504030201",
            "ffffffffffffff7f",
            "05000000 06000000 07000000 08000000 09000000 0a000000 0b000000 0c000000".replace(" ", ""),
            "0d000000 0e000000 0f000000 10000000 11000000 12000000 13000000 14000000".replace(" ", ""),
            "1500000000000000",
            "1600000000000000",
            "ffffffffffff",
            "0300646d73",
            "010000002a000000",
            "feffffff03000000");

    @Test
    void theFixedPlacesAreAsTheManualGivesThem() {
        ByteBuf out = Unpooled.buffer();
        BootRecord.write(out, new StationSetup(config(), 0x0102_0304_0506_0708L, "dms", List.of(42), -2, 3));
        assertThat(ByteBufUtil.hexDump(out)).isEqualTo(BODY);
        assertThat(read(BODY))
                .usingRecursiveComparison()
                .isEqualTo(new StationSetup(config(), 0x0102_0304_0506_0708L, "dms", List.of(42), -2, 3));
    }

    @Test
    void everyDeclaredSettingCrossesTheWire() {
        for (DeclaredSetting setting : DeclaredSetting.ALL) {
            StationConfig config = config();
            setting.set(config, setting.get(config) == 1 ? 0 : 1);
            ByteBuf out = Unpooled.buffer();
            BootRecord.write(out, new StationSetup(config, 0, "plain", List.of(), 0, 0));
            assertThat(BootRecord.read(out).config())
                    .as(setting.field().getName())
                    .usingRecursiveComparison()
                    .isEqualTo(config);
        }
    }

    @Test
    void aSettingMayFollowWithItsNumberUntilAZero() {
        assertThat(read(BODY + "0a" + "6300000000000000" + "00" + "ffff").config().longRetryLimit)
                .isEqualTo(99);
    }

    @Test
    void aSettingThatTheStationLacksIsNotIgnored() {
        assertThatThrownBy(() -> read(BODY + "ff" + "0100000000000000"))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("run the same version at both ends");
    }

    @Test
    void tablesThatWouldExhaustTheHeapAreRefused() {
        assertThatThrownBy(() -> read(BODY.replace("0c000000", "ffffff7f")))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("use a shorter mac.queue");
    }

    private static StationSetup read(String hex) {
        return BootRecord.read(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)));
    }

    private static StationConfig config() {
        StationConfig config = new StationConfig();
        config.address = 0x0200_0000_0001L;
        config.bssid = 0x0252_4300_00AAL;
        config.dataRateKbps = 5;
        config.controlRateKbps = 6;
        config.rtsThresholdBytes = 7;
        config.fragmentThresholdBytes = 8;
        config.retryLimit = 9;
        config.longRetryLimit = 10;
        config.maxDistanceMetres = 11;
        config.queueCapacity = 12;
        config.maxMessageBytes = 13;
        config.maxNeighbors = 14;
        config.maxGroups = 15;
        config.maxExpected = 16;
        config.duplicateEntries = 17;
        config.reassemblyBuffers = 18;
        config.doubleRangeLossCentiDb = 19;
        config.rangeCentimetres = 20;
        config.beaconIntervalNanos = 21;
        config.neighborTimeoutNanos = 22;
        return config;
    }
}
