package org.rollcall.mac.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected bytes were written from the standard's layouts, and each FCS comes from the JDK's CRC-32. */
class CodecTest {
    private static final long A = 0x020000000001L;
    private static final long B = 0x020000000002L;
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

    private final Frame frame = new Frame(128);

    @Test
    void anRtsIsLittleEndianWithItsFcsLowByteFirst() {
        Frames.rts(frame, B, A, 300);
        assertThat(HEX.formatHex(frame.bytes(), 0, Fcs.append(frame.bytes(), frame.length())))
                .isEqualTo("b4 00 2c 01 02 00 00 00 00 02 02 00 00 00 00 01 9e 81 03 ee");
    }

    @Test
    void theShortControlFramesDifferOnlyInSubtype() {
        assertThat(hex(Frames.cts(frame, A, 240))).isEqualTo("c4 00 f0 00 02 00 00 00 00 01");
        assertThat(hex(Frames.ack(frame, A, 0))).isEqualTo("d4 00 00 00 02 00 00 00 00 01");
        assertThat(hex(Frames.rak(frame, B, 0x1234))).isEqualTo("04 00 34 12 02 00 00 00 00 02");
    }

    @Test
    void aDataHeaderHasItsFlagsAddressesAndSequenceControl() {
        Frames.header(frame, FrameKind.DATA, B, A, 0xFEDCBA987654L, 0);
        frame.setSequence(291, 4);
        frame.setDuration(44);
        frame.setFlag(Frame.RETRY | Frame.MORE_FRAGMENTS, true);
        assertThat(hex(frame)).isEqualTo("08 0c 2c 00 02 00 00 00 00 02 02 00 00 00 00 01 fe dc ba 98 76 54 34 12");
    }

    @Test
    void fieldsAreReadFromGivenBytes() {
        byte[] bytes = HEX.parseHex("08 08 ff 7f ff ff ff ff ff ff 82 91 a3 b4 c5 d6 02 00 00 00 00 01 f3 ff");
        frame.wrap(bytes, bytes.length);
        assertThat(frame.isReadable()).isTrue();
        assertThat(frame.kind()).isEqualTo(FrameKind.DATA);
        assertThat(frame.hasFlag(Frame.RETRY)).isTrue();
        assertThat(frame.reservedNanos()).isEqualTo(32_767_000);
        assertThat(List.of(frame.receiver(), frame.transmitter(), frame.address3()))
                .containsExactly(Address.BROADCAST, 0x8291A3B4C5D6L, A);
        assertThat(List.of(frame.sequenceNumber(), frame.fragmentNumber())).containsExactly(4095, 3);
    }

    @Test
    void aBeaconHasItsFixedFieldsAndThenElements() {
        Frames.header(frame, FrameKind.BEACON, Address.BROADCAST, A, A, 1);
        Beacon.write(frame, 0x8102030405060708L, 100, Beacon.CAPABILITY_IBSS);
        assertThat(Beacon.addElement(frame, Beacon.ELEMENT_SSID, HEX.parseHex("68 69"), 2))
                .isTrue();
        assertThat(Beacon.addElement(frame, Beacon.ELEMENT_RATES, HEX.parseHex("8c"), 1))
                .isTrue();
        assertThat(Beacon.addElement(frame, 221, new byte[100], 100)).isFalse();
        assertThat(hex(frame))
                .isEqualTo("80 00 00 00 ff ff ff ff ff ff 02 00 00 00 00 01 02 00 00 00 00 01 10 00"
                        + " 08 07 06 05 04 03 02 81 64 00 02 00 00 02 68 69 01 01 8c");
        assertThat(Beacon.is(frame)).isTrue();
        assertThat(Beacon.timestampMicros(frame)).isEqualTo(0x8102030405060708L);
        assertThat(List.of(Beacon.intervalUnits(frame), Beacon.capabilities(frame)))
                .containsExactly(100, 2);
        assertThat(Beacon.findElement(frame, Beacon.ELEMENT_RATES)).isEqualTo(42);
        frame.setLength(frame.length() - 1);
        assertThat(Beacon.findElement(frame, Beacon.ELEMENT_RATES)).isEqualTo(Elements.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "d4 00, 10",
        "b4 00, 16",
        "74 00, 16",
        "64 05, 16",
        "64 06, 10",
        "80 80, 28",
        "08 80, 24",
        "08 03, 30",
        "88 00, 26",
        "88 83, 36"
    })
    void frameControlDecidesTheHeadersLength(String frameControl, int bytes) {
        assertThat(Layout.headerBytes(frame.wrap(HEX.parseHex(frameControl), 2)))
                .isEqualTo(bytes);
    }

    @Test
    void aGcrBlockAckCountsItsBitsFromTheStartAcrossTheWrap() {
        byte[] bytes = HEX.parseHex(
                "94 00 00 00 02 00 00 00 00 01 02 00 00 00 00 02 0c 00 f0 ff 03 52 43 00 00 01 05 00 00 00 00 00 00 80");
        assertThat(BlockAck.is(frame.wrap(bytes, bytes.length))).isTrue();
        assertThat(BlockAck.group(frame)).isEqualTo(0x035243000001L);
        assertThat(IntStream.range(0, 4096).filter(number -> BlockAck.acknowledges(frame, number)))
                .containsExactly(1, 62, 4095);
        assertThat(BlockAck.is(frame.wrap(bytes, 25))).isFalse();
    }

    @Test
    void durationRoundsUpAndStaysInRange() {
        assertThat(Durations.covering(212_200)).isEqualTo(213);
        assertThat(Durations.covering(212_000)).isEqualTo(212);
        assertThat(Durations.covering(Long.MAX_VALUE)).isEqualTo(32_767);
        assertThat(Durations.ofReply(20_000, 16_000, 44_000)).isZero();
    }

    @Property(seed = "1", tries = 300)
    void theFcsIsTheJdksCrcAndCatchesAnyFlippedBit(@ForAll byte[] body, @ForAll int bit) {
        CRC32 crc = new CRC32();
        crc.update(body);
        byte[] bytes = Arrays.copyOf(body, body.length + 4);
        Fcs.append(bytes, body.length);
        assertThat(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(body.length))
                .isEqualTo((int) crc.getValue());
        assertThat(Fcs.isGood(bytes, bytes.length)).isTrue();
        int flipped = Math.floorMod(bit, 8 * bytes.length);
        bytes[flipped / 8] ^= (byte) (1 << (flipped % 8));
        assertThat(Fcs.isGood(bytes, bytes.length)).isFalse();
    }

    private static String hex(Frame frame) {
        return HEX.formatHex(frame.bytes(), 0, frame.length());
    }
}
