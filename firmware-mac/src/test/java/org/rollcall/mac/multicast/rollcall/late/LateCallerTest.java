package org.rollcall.mac.multicast.rollcall.late;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.multicast.rollcall.Written;

/** Station A sends to B and C, which hear nothing. The tests write their reports from the specification. */
class LateCallerTest {
    private static final int LATE_CALL = 7;

    private final PacketAir air = new PacketAir(new RollcallDescriptor(), 3, 1);
    private final PacketNode sender = air.node(0);
    private final Set<Integer> numbersSeen = new HashSet<>();

    LateCallerTest() {
        air.loss = 1;
        air.nodes().forEach(node -> node.config.maxMessageBytes = 8);
    }

    @Test
    void aCallListsTheMembersThatAreOpenAndOnlyTheirOwnReportsConfirmThem() {
        sender.send(GROUP, new byte[1]);
        Frame first = nextCall();
        assertThat(tail(first)).isEqualTo(hex(new Written().window(0, 1).tags(B, C)));
        answer(B, first, 0);
        answer(D, first, 0);
        assertThat(tail(nextCall())).isEqualTo(hex(new Written().window(0, 1).tags(C)));
        assertThat(claims()).containsExactly(List.of(Claim.CONFIRMED, Claim.FAILED));
    }

    @Test
    void anAnswerToAnEarlierCallStillCounts() {
        sender.send(B, new byte[1]);
        Frame first = nextCall();
        nextCall();
        answer(B, first, 0);
        assertThat(sender.reports)
                .singleElement()
                .matches(report -> report.claims().contains(Claim.CONFIRMED));
    }

    @Test
    void anAnswerAboutAWindowThatHasEndedSaysNothingOfTheNextOrOfTheNextLife() {
        sender.send(B, new byte[1]);
        Frame first = nextCall();
        answer(B, first, 0);
        for (int life = 0; life < 2; life++) {
            sender.send(B, new byte[1]);
            nextCall();
            answer(B, first, 0);
            claims();
            calls().forEach(seen -> numbersSeen.add(seen.readInt(34)));
            sender.restart();
        }
        assertThat(claims()).containsExactly(List.of(Claim.CONFIRMED), List.of(Claim.FAILED), List.of(Claim.FAILED));
    }

    @Test
    void anEntryCountsAfterThoseForOtherSendersButNotIfItIsCutOrForAnother() {
        sender.send(B, new byte[1]);
        int number = nextCall().readInt(34);
        byte[] whole = entry(entry(Written.report(B, Address.BROADCAST), C, number, 0), A, number, 0)
                .toBytes();
        for (int length = 24; length < whole.length; length++) {
            sender.receive(Arrays.copyOf(whole, length));
        }
        sender.receive(entry(Written.report(B, C), A, number, 0).toBytes());
        sender.receive(Written.report(B, A)
                .tags(A)
                .ints(number)
                .shorts(0)
                .bytes(4, 127, 8, 0, 0, 0)
                .toBytes());
        assertThat(sender.reports).isEmpty();
        sender.receive(whole);
        assertThat(sender.reports).hasSize(1);
    }

    /** The member says each time that it has nothing. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 129, 253, 254, 255})
    void aMessageEndsWhateverLackAMemberKeepsStating(int lack) {
        sender.send(B, new byte[1]);
        air.script = (sent, to) -> {
            if (to == 1 && isCall(sent.frame())) {
                air.at(air.nowNanos() + MILLISECOND, () -> answer(B, sent.frame(), lack, 0));
            }
            return null;
        };
        assertThat(claims()).containsExactly(List.of(Claim.FAILED));
        assertThat(air.sent).hasSizeLessThan(50);
    }

    @Test
    void aListThatDoesNotFitIsLeftOutSoThatAllAnswer() {
        air.largestFrameBytes = 100;
        for (int more = 0; more < 23; more++) {
            sender.station().addNeighbor(D + more, 0, 0);
            sender.station().setMember(D + more, GROUP, true);
        }
        sender.send(GROUP, new byte[1]);
        Frame first = nextCall();
        assertThat(first.length()).isEqualTo(52);
        answer(B, first, 0);
        assertThat(nextCall().length()).isEqualTo(100);
    }

    private Frame nextCall() {
        assertThat(air.runUntil(() -> calls().anyMatch(this::isNew), 10 * SECOND))
                .isTrue();
        Frame call = calls().filter(this::isNew).findFirst().orElseThrow();
        numbersSeen.add(call.readInt(34));
        return call;
    }

    private boolean isNew(Frame call) {
        return !numbersSeen.contains(call.readInt(34));
    }

    private Stream<Frame> calls() {
        return air.sent.stream().map(PacketAir.Sent::frame).filter(LateCallerTest::isCall);
    }

    private void answer(long member, Frame call, int... lackAndBitmap) {
        sender.receive(entry(Written.report(member, A), A, call.readInt(34), lackAndBitmap)
                .toBytes());
    }

    private List<List<Claim>> claims() {
        air.runFor(60 * SECOND);
        return sender.reports.stream().map(PacketNode.Report::claims).toList();
    }

    private static Written entry(Written report, long caller, int number, int... lackAndBitmap) {
        return report.tags(caller)
                .ints(number)
                .shorts(0)
                .bytes(4 + lackAndBitmap.length, 127, 8, 0, 0)
                .bytes(lackAndBitmap);
    }

    private static boolean isCall(Frame frame) {
        return frame.kind() == FrameKind.ACTION && frame.readByte(28) == LATE_CALL;
    }

    /** The windows and the tags. */
    private static String tail(Frame call) {
        return HexFormat.of().formatHex(call.bytes(), 49, call.length());
    }

    private static String hex(Written part) {
        return HexFormat.of().formatHex(part.toBytes());
    }
}
