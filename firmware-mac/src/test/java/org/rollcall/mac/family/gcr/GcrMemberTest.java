package org.rollcall.mac.family.gcr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.multicast.gcrba.GcrBaDescriptor;

/** Station A is a member, and B and C are senders. */
class GcrMemberTest {
    private final Bench bench = new Bench();

    GcrMemberTest() {
        bench.protocol = new GcrBaDescriptor().create(new int[] {64, 0, 1});
        bench.station().join(GROUP);
    }

    @Test
    void aBlockAckCoversSixtyFourNumbersOfOneSender() {
        int[] numbers = {0, 15, 16, 31, 32, 47, 48, 63, 64};
        for (int index = 0; index < numbers.length; index++) {
            bench.hear(200 * index, Bench.data(GROUP, B, 0, numbers[index], "", Frame.MORE_DATA));
        }
        bench.hear(2000, Bench.data(GROUP, C, 0, 5, "", Frame.MORE_DATA));
        bench.hear(2200, Bench.data(GROUP, B, 0, 6, ""));
        bench.hear(3000, request(B, GROUP)).run();
        assertThat(HexFormat.of().formatHex(bench.sent.get(0).frame().bytes(), 26, 34))
                .isEqualTo("0180018001800180");
    }

    /** The sender restarts after number 3, and only its new 0 and 2 arrive. */
    @Test
    void aFirstCopyThatIsNotTheNewestClearsTheNumbersAfterIt() {
        int[] numbers = {0, 1, 2, 3, 0, 2};
        for (int index = 0; index < numbers.length; index++) {
            bench.hear(200 * index, Bench.data(GROUP, B, 0, numbers[index], "", Frame.MORE_DATA));
        }
        bench.hear(3000, request(B, GROUP)).run();
        assertThat(bench.sent.get(0).frame().readByte(26)).isEqualTo(0b0101);
    }

    @Test
    void aMemberThatHasHeardNothingSaysSoAndAStrangerKeepsSilent() {
        bench.hear(0, request(B, GROUP))
                .hear(1000, request(B, GROUP + 1))
                .hear(2000, request(GROUP, GROUP))
                .run();
        assertThat(bench.sent).hasSize(1);
        assertThat(HexFormat.of().formatHex(bench.sent.get(0).frame().bytes(), 26, 34))
                .isEqualTo("0".repeat(16));
    }

    /** The second request comes while the first response still waits for the channel. */
    @Test
    void eachAgreementRequestGetsAResponseWithItsOwnToken() {
        bench.answering(sent -> true)
                .hear(0, agreementRequest(B, 7))
                .hear(160, agreementRequest(C, 9))
                .run();
        assertThat(bench.sent.stream()
                        .map(Bench.Sent::frame)
                        .filter(frame -> AddBlockAck.is(frame, AddBlockAck.RESPONSE)))
                .map(response -> List.of(response.receiver(), HexFormat.of().formatHex(response.bytes(), 24, 41)))
                .containsExactly(
                        List.of(B, "030107" + "0000" + "0310" + "0000" + "bd06035243000001"),
                        List.of(C, "030109" + "0000" + "0310" + "0000" + "bd06035243000001"));
    }

    private static Frame request(long sender, long group) {
        return BlockAck.writeGcr(new Frame(26), FrameKind.BLOCK_ACK_REQUEST, A, sender, group, 0);
    }

    private static Frame agreementRequest(long sender, int token) {
        Frame frame = Frames.header(new Frame(41), FrameKind.ACTION, A, sender, StationConfig.DEFAULT_BSSID, 0);
        byte[] body = HexFormat.of().parseHex("03000" + token + "0310" + "0000" + "0000" + "bd06035243000001");
        System.arraycopy(body, 0, frame.bytes(), 24, body.length);
        frame.setLength(41);
        return frame;
    }
}
