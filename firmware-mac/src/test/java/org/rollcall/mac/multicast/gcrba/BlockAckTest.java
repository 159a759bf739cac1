package org.rollcall.mac.multicast.gcrba;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.family.gcr.AddBlockAck;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;

/** Station A as a sender whose member B is scripted, and as a member of B's. */
class BlockAckTest {
    private final Bench bench = new Bench();
    private int status;
    private Consumer<Frame> forgery = blockAck -> {};

    @BeforeEach
    void scriptTheMember() {
        bench.protocol = new GcrBa(64, false, false);
        bench.config.retryLimit = 2;
        bench.peers = sent -> {
            Frame frame = sent.frame();
            if (AddBlockAck.is(frame, AddBlockAck.REQUEST)) {
                bench.answer(sent, 0);
                Frame response = action(body -> AddBlockAck.writeResponse(body, AddBlockAck.token(frame), GROUP, 64));
                response.writeShort(Frame.HEADER_BYTES + 3, status);
                bench.hear(sent.end() + 200, response);
            } else if (frame.kind() == FrameKind.BLOCK_ACK_REQUEST) {
                Frame blockAck = BlockAck.writeGcr(
                        new Frame(BlockAck.GCR_BYTES),
                        FrameKind.BLOCK_ACK,
                        A,
                        B,
                        GROUP,
                        BlockAck.startingSequence(frame));
                Arrays.fill(blockAck.bytes(), BlockAck.GCR_REQUEST_BYTES, BlockAck.GCR_BYTES, (byte) -1);
                blockAck.setLength(BlockAck.GCR_BYTES);
                forgery.accept(blockAck);
                bench.hear(sent.end() + 16, blockAck);
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"0, confirmed, 1", "37, retries, 0"})
    void onlyAMemberThatAcceptsTheAgreementIsAsked(int responseStatus, String claim, int requests) {
        status = responseStatus;
        bench.members(B).send(0, GROUP, 0).run();
        assertThat(bench.outcomes).singleElement().asString().endsWith("B " + claim);
        assertThat(sent(FrameKind.BLOCK_ACK_REQUEST)).hasSize(requests);
    }

    /** The offsets lie in the transmitter, the variant, the starting number and the group. */
    @ParameterizedTest
    @ValueSource(ints = {15, 16, 19, 25})
    void aBlockAckThatIsNotTheOneAskedForConfirmsNothing(int offset) {
        forgery = blockAck -> blockAck.bytes()[offset] ^= 4;
        bench.members(B).send(0, GROUP, 0).run();
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }

    @Test
    void anAgreementThatIsInUseNeverLapses() {
        bench.members(B);
        IntStream.range(0, 2200).forEach(i -> bench.send(100_000.0 * Math.floorDiv(i, 50), GROUP, 0));
        bench.run();
        assertThat(sent(FrameKind.ACTION)).hasSize(1);
        assertThat(bench.outcomes).hasSize(2200).allMatch(outcome -> outcome.endsWith("B confirmed"));
    }

    /** Its bitmap begins at 998. */
    @Test
    void aMembersRecordBeginsAtTheNumberInTheRequest() {
        bench.station().join(GROUP);
        bench.answering(frame -> frame.frame().kind() == FrameKind.ACTION);
        bench.hear(0, action(body -> AddBlockAck.writeRequest(body, 9, GROUP, 1000, 64)));
        bench.hear(1000, data(GROUP, B, 0, 1001, "", Frame.MORE_DATA));
        bench.hear(2000, BlockAck.writeGcr(new Frame(26), FrameKind.BLOCK_ACK_REQUEST, A, B, GROUP, 998));
        bench.run();
        Frame blockAck = sent(FrameKind.BLOCK_ACK).get(0);
        assertThat(IntStream.range(998, 1062).filter(number -> BlockAck.acknowledges(blockAck, number)))
                .containsExactly(998, 999, 1001);
    }

    /** The 256 numbers before an agreement count as received, and come round again after 3,840 more. */
    @Test
    void requestsAloneMoveAMembersRecordOn() {
        bench.station().join(GROUP);
        bench.answering(frame -> frame.frame().kind() == FrameKind.ACTION);
        bench.hear(0, action(body -> AddBlockAck.writeRequest(body, 9, GROUP, 0, 64)));
        for (int first = 0; first < Frame.SEQUENCE_NUMBERS; first += 64) {
            bench.hear(
                    1000 + 10.0 * first,
                    BlockAck.writeGcr(new Frame(26), FrameKind.BLOCK_ACK_REQUEST, A, B, GROUP, first));
        }
        bench.run();
        assertThat(sent(FrameKind.BLOCK_ACK))
                .hasSize(64)
                .noneMatch(blockAck -> BlockAck.acknowledges(blockAck, BlockAck.startingSequence(blockAck)));
    }

    @Test
    void aMemberThatHasRestartedSinceTheAgreementStillAnswers() {
        bench.station().join(GROUP);
        bench.hear(1000, data(GROUP, B, 0, 1001, "", Frame.MORE_DATA));
        bench.hear(2000, BlockAck.writeGcr(new Frame(26), FrameKind.BLOCK_ACK_REQUEST, A, B, GROUP, 998));
        bench.run();
        Frame blockAck = sent(FrameKind.BLOCK_ACK).get(0);
        assertThat(IntStream.range(998, 1062).filter(number -> BlockAck.acknowledges(blockAck, number)))
                .containsExactly(1001);
    }

    @Test
    void aMemberThatIsSetAsideIsServedAsSoonAsItIsBack() {
        Consumer<Bench.Sent> alive = bench.peers;
        bench.peers = sent -> {};
        bench.members(B)
                .send(0, GROUP, 0)
                .at(4000, () -> bench.peers = alive)
                .send(5000, GROUP, 0)
                .run();
        assertThat(bench.outcomes).map(line -> line.split(": ", -1)[1]).containsExactly("B retries", "B confirmed");
    }

    @Test
    void anActionFrameTakesTheNumberAfterTheDataBeforeIt() {
        Consumer<Bench.Sent> member = bench.peers;
        bench.peers = member.andThen(sent -> {
            if (sent.frame().is(FrameKind.DATA, B)) {
                bench.answer(sent, 0);
            }
        });
        bench.members(B).send(0, B, 0).send(1000, GROUP, 0).send(5000, B, 0).run();
        assertThat(bench.sent.stream()
                        .map(Bench.Sent::frame)
                        .filter(frame -> frame.receiver() == B && frame.hasSequenceControl()))
                .map(Frame::sequenceNumber)
                .containsExactly(0, 1, 2);
    }

    private List<Frame> sent(int kind) {
        return bench.sent.stream()
                .map(Bench.Sent::frame)
                .filter(frame -> frame.kind() == kind)
                .toList();
    }

    private static Frame action(Consumer<Frame> writer) {
        Frame body = new Frame(AddBlockAck.BODY_BYTES);
        writer.accept(body);
        int length = Frame.HEADER_BYTES + AddBlockAck.BODY_BYTES;
        Frame frame = Frames.header(new Frame(length), FrameKind.ACTION, A, B, StationConfig.DEFAULT_BSSID, 0);
        System.arraycopy(body.bytes(), 0, frame.bytes(), Frame.HEADER_BYTES, AddBlockAck.BODY_BYTES);
        frame.setLength(length);
        return frame;
    }
}
