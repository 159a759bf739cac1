package org.rollcall.mac.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The bytes are those of the published test vectors, which tshark reads as they are named here. */
class AgreementFramesTest {
    private static final String ACTION_HEADER = "d0002c000200000000020200000000010252430000001000";

    private final Frame frame = new Frame(CompressedBlockAck.MOST_BYTES);

    @Test
    void aRequestAndBothBitmaps() {
        assertThat(hex(CompressedBlockAck.writeRequest(frame, B, A, 5, 0x123)))
                .isEqualTo("8400000002000000000202000000000104503012");

        CompressedBlockAck.acknowledge(CompressedBlockAck.write(frame, A, B, 5, 0x123, 256), 255);
        assertThat(hex(frame)).isEqualTo("9400000002000000000102000000000204503412" + "00".repeat(31) + "80");
        assertThat(CompressedBlockAck.is(frame, FrameKind.BLOCK_ACK)).isTrue();
        assertThat(BlockAck.acknowledges(frame, 0x123 + 255)).isTrue();

        CompressedBlockAck.acknowledge(CompressedBlockAck.write(frame, A, B, 5, 0x123, 64), 2);
        assertThat(hex(frame)).isEqualTo("94000000020000000001020000000002045030120400000000000000");
        frame.setLength(frame.length() - 1);
        assertThat(CompressedBlockAck.is(frame, FrameKind.BLOCK_ACK)).isFalse();
    }

    @Test
    void theActions() {
        BlockAckAction.writeRequest(frame, 7, 5, 64, 0x123);
        assertThat(hex(frame)).isEqualTo("030007171000003012");
        BlockAckAction.writeResponse(frame, 7, 5, 64);
        assertThat(hex(frame)).isEqualTo("030107000017100000");
        BlockAckAction.writeDelete(frame, 5, true, BlockAckAction.ENDED);
        assertThat(hex(frame)).isEqualTo("030200582500");
    }

    @Test
    void aResponseThatDeclinesGrantsNoWindowAndARequestForAGroupIsAnothers() {
        assertThat(BlockAckAction.window(action("030107250017100000"))).isZero();
        assertThat(BlockAckAction.is(action("030007171000003012" + "9f0100"), BlockAckAction.REQUEST))
                .isTrue();
        assertThat(BlockAckAction.is(action("030007171000003012" + "bd06035243000001"), BlockAckAction.REQUEST))
                .isFalse();
    }

    @Test
    void eachCategoryHasTwoTids() {
        assertThat(IntStream.range(0, 8).map(Category::ofTid)).containsExactly(0, 1, 1, 0, 2, 2, 3, 3);
        assertThat(IntStream.range(0, 4).mapToObj(each -> List.of(Category.tid(each), Category.secondTid(each))))
                .containsExactly(List.of(0, 3), List.of(1, 2), List.of(5, 4), List.of(6, 7));
    }

    private static Frame action(String body) {
        byte[] bytes = HexFormat.of().parseHex(ACTION_HEADER + body);
        return new Frame(0).wrap(bytes, bytes.length);
    }

    private static String hex(Frame frame) {
        return HexFormat.of().formatHex(frame.bytes(), 0, frame.length());
    }
}
