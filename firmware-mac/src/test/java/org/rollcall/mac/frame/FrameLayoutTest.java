package org.rollcall.mac.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;
import static org.rollcall.mac.Bench.sequenceReset;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** Each recogniser takes a frame only at the lengths that make its readers safe. */
class FrameLayoutTest {
    @Test
    void aFrameIsReadableOnceItHasItsFixedFields() {
        assertThat(lengths(cts(A, 0), Frame::isReadable)).startsWith(10);
        assertThat(lengths(rts(A, B, 0), Frame::isReadable)).startsWith(16);
        assertThat(lengths(data(A, B, 0, 0, ""), Frame::isReadable)).startsWith(24);
        assertThat(lengths(data(A, B, 0, 0, "", Frame.TO_DS, Frame.FROM_DS), Layout::hasWholeHeader))
                .startsWith(30);
        assertThat(lengths(hex("c500"), Layout::hasWholeHeader)).isEmpty();
    }

    @Test
    void aMessageHasAtMost2304Bytes() {
        assertThat(data(A, B, 0, 0, "x".repeat(2304)).carriesMessage()).isTrue();
        assertThat(data(A, B, 0, 0, "x".repeat(2305)).carriesMessage()).isFalse();
        assertThat(Amsdu.isGroupMessage(enclosed(2304))).isTrue();
        assertThat(Amsdu.isGroupMessage(enclosed(2305))).isFalse();
    }

    @Test
    void anEnclosedMessageIsOneWholeSubframeForAGroup() {
        Frame frame = enclosed(258);
        assertThat(HexFormat.of().formatHex(frame.bytes(), 24, 40))
                .isEqualTo("e000" + "035243000001" + "020000000002" + "0102");
        assertThat(Frames.destination(frame)).isEqualTo(GROUP);
        assertThat(lengths(enclosed(0), Amsdu::isGroupMessage)).containsExactly(40);
        assertThat(lengths(enclosed(3), each -> Amsdu.end(each, 26) != Amsdu.NONE))
                .startsWith(43);
        for (int cleared : List.of(24, 26)) {
            Frame other = enclosed(0);
            other.writeByte(cleared, 0);
            assertThat(Amsdu.isGroupMessage(other)).isFalse();
            assertThat(Frames.destination(other)).isEqualTo(Amsdu.GCR_CONCEALMENT);
        }
        assertThat(IntStream.rangeClosed(14, 17).map(Amsdu::padding)).containsExactly(2, 1, 0, 3);
    }

    @Test
    void aConcealedFrameNamesItsGroupInTheThirdAddress() {
        for (long receiver : List.of(
                CodePoints.CONCEALMENT,
                CodePoints.REPAIR_CONCEALMENT,
                CodePoints.PIECE_CONCEALMENT,
                CodePoints.SYMBOL_CONCEALMENT)) {
            assertThat(Frames.destination(Frames.header(new Frame(24), FrameKind.DATA, receiver, B, GROUP, 0)))
                    .isEqualTo(GROUP);
            assertThat(Frames.destination(cts(receiver, 0))).isEqualTo(receiver);
        }
        assertThat(Frames.destination(data(GROUP, B, 0, 0, ""))).isEqualTo(GROUP);
    }

    @Test
    void theAddressTellsARepairFromAFirstCopyWhateverARadioDoesToRetry() {
        for (boolean retry : List.of(false, true)) {
            assertThat(List.of(CodePoints.SYMBOL_CONCEALMENT, CodePoints.PIECE_CONCEALMENT, GROUP))
                    .map(receiver -> Frames.isRepair(data(receiver, B, 0, 0, "", retry ? Frame.RETRY : 0)))
                    .containsExactly(true, false, retry);
        }
    }

    @Test
    void onlyTheFourPlainDataSubtypesCarryAMessage() {
        assertThat(IntStream.range(0, 64)
                        .filter(kind ->
                                Frames.header(new Frame(24), kind, A, B, B, 0).carriesMessage()))
                .containsExactly(0x20, 0x21, 0x22, 0x23);
        assertThat(hex("0c00").hasTransmitter()).isFalse();
    }

    @Test
    void onlyFourVariantsOfBlockAckHaveOneWindow() {
        assertThat(IntStream.range(0, 16).filter(BlockAck::hasOneWindow)).containsExactly(0, 1, 2, 6);
        Frame request = BlockAck.writeGcr(new Frame(26), FrameKind.BLOCK_ACK_REQUEST, A, B, GROUP, 4095);
        assertThat(lengths(request, BlockAck::is)).startsWith(26);
        assertThat(lengths(request, each -> BlockAck.isGcr(each, FrameKind.BLOCK_ACK_REQUEST)))
                .containsExactly(26);
        request.writeByte(16, BlockAck.COMPRESSED << 1);
        assertThat(lengths(request, BlockAck::is)).startsWith(20);
        assertThat(BlockAck.group(request)).isEqualTo(Address.NONE);
        assertThat(BlockAck.isGcr(request, FrameKind.BLOCK_ACK_REQUEST)).isFalse();
    }

    @Test
    void aGroupsRtsHasFourLengthsAndComesFromAStation() {
        assertThat(lengths(rts(GROUP, B, 0), GroupRts::is)).containsExactly(16, 18, 22, 24);
        assertThat(lengths(rts(GROUP, GROUP, 0), GroupRts::is)).isEmpty();
        assertThat(lengths(rts(A, B, 0), GroupRts::is)).isEmpty();
        Frame led = GroupRts.write(new Frame(24), GROUP, B, 0, GroupRts.NO_NUMBER, C);
        assertThat(GroupRts.leader(led)).isEqualTo(C);
        assertThat(GroupRts.sequenceNumber(led)).isEqualTo(GroupRts.NO_NUMBER);
    }

    @Test
    void aCodedFrameNamesItsSenderOnlyIfItsCodeSaysSo() {
        int code = CodePoints.CONTROL_CHAIN_RAK;
        Frame frame = CodedControl.write(new Frame(17), code, GROUP, B, 0);
        assertThat(lengths(frame, each -> CodedControl.is(each, code))).startsWith(11);
        assertThat(lengths(frame, each -> CodedControl.isToGroup(each, code))).startsWith(17);
        assertThat(lengths(frame, each -> each.freeze() && CodedControl.transmitter(each) == B))
                .startsWith(17);
        frame.writeByte(10, code & ~CodePoints.CODE_WITH_TRANSMITTER);
        assertThat(CodedControl.transmitter(frame)).isEqualTo(Address.NONE);
    }

    @Test
    void anActionIsOursOnlyWithAllOfItsPrefix() {
        Predicate<Frame> isReset = frame -> VendorAction.is(frame, CodePoints.ACTION_SEQUENCE_RESET);
        assertThat(lengths(sequenceReset(A, B), isReset)).startsWith(29);
        for (int at = 24; at < 29; at++) {
            Frame frame = sequenceReset(A, B);
            frame.bytes()[at]++;
            assertThat(isReset.test(frame)).isFalse();
        }
    }

    @Test
    void aPeriodIsAnnouncedByAWholeElementAndHonouredUpTo256Units() {
        Frame beacon = ContentionFree.announce(beacon(44), 300);
        assertThat(HexFormat.of().formatHex(beacon.bytes(), 36, 44)).isEqualTo("0406" + "0001" + "2c01" + "2c01");
        assertThat(lengths(beacon, Beacon::is)).startsWith(36);
        assertThat(lengths(beacon, each -> ContentionFree.remainingNanos(each) == 256 * 1_024_000))
                .startsWith(44);
        beacon.writeByte(37, 5);
        assertThat(ContentionFree.remainingNanos(beacon)).isZero();
    }

    @Test
    void anElementMayBeEmptyOrFillTheFrameButHasAtMost255Bytes() {
        byte[] content = new byte[256];
        assertThat(Beacon.addElement(beacon(400), 9, content, 256)).isFalse();
        assertThat(Beacon.addElement(beacon(36 + 256), 9, content, 255)).isFalse();
        Frame beacon = beacon(36 + 257 + 2);
        assertThat(Beacon.addElement(beacon, 9, content, 255)).isTrue();
        assertThat(Beacon.addElement(beacon, 8, content, 0)).isTrue();
        assertThat(Beacon.findElement(beacon, 8)).isEqualTo(beacon.length());
    }

    @Test
    void theRatesAfterTheEighthAreExtendedAndFollowTheCfParameters() {
        Frame beacon = Beacon.open(beacon(96), Phy.of(Standard.DOT11G), 0, 1_024_000);
        assertThat(beacon.length()).isEqualTo(Beacon.OPENING_BYTES);
        ContentionFree.announce(beacon, 3);
        assertThat(HexFormat.of().formatHex(beacon.bytes(), 46, beacon.length()))
                .isEqualTo("010882040b0c12161824" + "0406000103000300" + "32043048606c");
    }

    @Test
    void aBeaconOpensWithItsTimeItsIntervalRoundedUpTheSsidAndTheRates() {
        Frame beacon = Beacon.open(beacon(64), Phy.of(Standard.DOT11B), 0x0102030405L * 1000, 2 * 1_024_000 + 1);
        assertThat(HexFormat.of().formatHex(beacon.bytes(), 24, beacon.length()))
                .isEqualTo("0504030201000000" + "0300" + "0200" + "0008726f6c6c63616c6c" + "010482040b16");
        assertThat(Beacon.intervalUnits(Beacon.open(beacon, Phy.of(Standard.DOT11B), 0, 2 * 1_024_000)))
                .isEqualTo(2);
    }

    @Test
    void theLongestDurationIsStillATime() {
        assertThat(cts(A, 32_767).reservedNanos()).isEqualTo(32_767_000);
        assertThat(cts(A, 32_768).reservedNanos()).isZero();
        assertThat(IntStream.of(1, 1000, 1001).map(Durations::wholeMicros)).containsExactly(1000, 1000, 2000);
    }

    /** The lengths up to 64 at which the frame passes, cut or padded with zeros, and with no byte beyond its end. */
    private static List<Integer> lengths(Frame frame, Predicate<Frame> test) {
        return IntStream.rangeClosed(1, 64)
                .filter(length -> test.test(new Frame(0).wrap(Arrays.copyOf(frame.bytes(), length), length)))
                .boxed()
                .toList();
    }

    private static Frame hex(String digits) {
        return new Frame(0).wrap(HexFormat.of().parseHex(digits), digits.length() / 2);
    }

    private static Frame beacon(int capacity) {
        return Beacon.write(Frames.header(new Frame(capacity), FrameKind.BEACON, Address.BROADCAST, B, B, 0), 0, 1, 0);
    }

    private static Frame enclosed(int length) {
        Frame frame = Frames.header(new Frame(Amsdu.MESSAGE + length), FrameKind.DATA, GROUP, B, B, 0);
        Amsdu.enclose(frame, Amsdu.GCR_CONCEALMENT, Amsdu.BLOCK_ACK, length).setLength(Amsdu.MESSAGE + length);
        return frame;
    }

    /** The lengths are those of IEEE 802.11-2020, 9.3. */
    @ParameterizedTest
    @CsvSource({
        "0800, 24",
        "0801, 24",
        "0880, 24",
        "0803, 30",
        "8800, 26",
        "8880, 30",
        "8803, 32",
        "8883, 36",
        "8000, 24",
        "8080, 28",
        "0000, 24",
        "0080, 28",
        "b400, 16",
        "c400, 10",
        "7400, 16"
    })
    void theBodyBeginsAfterTheFieldsThatFrameControlAnnounces(String frameControl, int offset) {
        Frame frame = new Frame(0).wrap(Arrays.copyOf(HexFormat.of().parseHex(frameControl), 40), 40);
        assertThat(frame.bodyOffset()).isEqualTo(offset).isLessThanOrEqualTo(Frame.MAX_HEADER_BYTES);
        assertThat(frame.bodyLength()).isEqualTo(40 - offset);
        frame.setLength(offset - 1);
        assertThat(frame.bodyLength()).isZero();
    }

    @Test
    void anActionAndABeaconAreReadBehindHtControl() {
        Frame action = Frames.header(new Frame(40), FrameKind.ACTION, B, B, B, 0);
        action.setFlag(Frame.ORDER, true);
        System.arraycopy(HexFormat.of().parseHex("7f3aa3f801"), 0, action.bytes(), 28, 5);
        action.setLength(33);
        assertThat(VendorAction.is(action, CodePoints.ACTION_SEQUENCE_RESET)).isTrue();

        Frame beacon = Frames.header(new Frame(40), FrameKind.BEACON, B, B, B, 0);
        beacon.setFlag(Frame.ORDER, true);
        beacon.writeShort(36, 100);
        beacon.setLength(39);
        assertThat(Beacon.is(beacon)).isFalse();
        beacon.setLength(40);
        assertThat(Beacon.is(beacon)).isTrue();
        assertThat(Beacon.intervalUnits(beacon)).isEqualTo(100);
        assertThat(Beacon.elementsOffset(beacon)).isEqualTo(40);
    }
}
