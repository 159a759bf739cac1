package org.rollcall.mac.multicast.rollcall.late;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.Tuned;
import org.rollcall.mac.multicast.rollcall.Written;

/** Station B is a member, and hears frames written from the specification. A, C and D are switched off. */
class LateAnswererTest {
    private static final long UNIT_NANOS = 131_072;
    private static final int LIFE = 9;

    private final PacketAir air = new PacketAir(Tuned.rollcall(Map.of("window", 12, "decoders", 2)), 2, 1);
    private final PacketNode member = air.node(1);

    /** Its status says a window of 12 and 2 decoders, a loss of 3 in 4, and no signal level. */
    @Test
    void anEntryHasTheCallsNumberTheTimeHeldTheStatusTheLacksAndTheBitmapsOfWhatLacksAny() {
        member.receive(Written.firstCopy(A, GROUP, LIFE, -1, 0).toBytes());
        member.receive(Written.firstCopy(A, GROUP, LIFE, 2, 0).toBytes());
        member.receive(Written.lateCall(A, GROUP, 5, 0, 1)
                .question(-7, LIFE, 0xFFFF, -1, 2)
                .window(0, 2, 1)
                .window(2, 6)
                .tags(B)
                .toBytes());
        assertThat(bodies())
                .containsExactly(body(Written.report(B, A)
                        .tags(A)
                        .ints(-7)
                        .shorts(5)
                        .bytes(7, 11, 2, 192, 0, 0, 5, 0x02)
                        .toFrame()));
        assertThat(Arrays.copyOfRange(air.sent.get(0).frame().bytes(), 4, 22))
                .isEqualTo(Arrays.copyOfRange(Written.report(B, A).toBytes(), 4, 22));
    }

    @Test
    void aListedMemberAnswersAtItsPlaceInTheSpreadAndEachCopyASpreadLater() {
        member.receive(call(A, 1, 10, 8, 200).tags(C, D, A, B).toBytes());
        assertThat(times()).containsExactly(16L, 24L, 32L);
    }

    @Test
    void withNoListItAnswersAtATimeThatItDraws() {
        for (int number = 0; number < 10; number++) {
            int call = number;
            air.at(
                    100L * call * UNIT_NANOS,
                    () -> member.receive(call(A, call, 10, 50, 1).toBytes()));
        }
        List<Long> delays = times().stream().map(time -> time % 100).toList();
        assertThat(delays).hasSize(10).allMatch(delay -> delay >= 10 && delay < 60);
        assertThat(Set.copyOf(delays)).hasSizeGreaterThan(5);
    }

    @Test
    void itIsSilentIfTheListLeavesItOutOrTheCallIsForAnotherDestination() {
        member.receive(call(A, 1, 0, 0, 1).tags(C).toBytes());
        for (long other : new long[] {GROUP + 1, C}) {
            member.receive(Written.lateCall(A, other, 0, 0, 1)
                    .question(2, LIFE, 0xFFFF, 0, 1)
                    .window(0, 1)
                    .toBytes());
        }
        assertThat(times()).isEmpty();
    }

    @Test
    void aCallThatComesTwiceIsAnsweredOnceButAnotherSendersWithThatNumberIsToo() {
        for (long caller : new long[] {A, A, C}) {
            member.receive(call(caller, 1, 0, 0, 1).tags(B).toBytes());
        }
        assertThat(times()).hasSize(2);
    }

    @Test
    void theAnswersThatAreNotYetDueRideOnAReportWhichThenGoesToAll() {
        member.receive(call(A, 1, 500, 0, 1).tags(B).toBytes());
        member.receive(call(C, 2, 20, 0, 1).tags(B).toBytes());
        assertThat(times()).containsExactly(20L);
        Frame report = air.sent.get(0).frame();
        assertThat(report.receiver()).isEqualTo(Address.BROADCAST);
        assertThat(List.of(report.readInt(31), report.readInt(31 + 15))).containsExactly(2, 1);
    }

    /** An entry has 15 bytes. */
    @Test
    void answersThatDoNotFitOneFrameTakeSeveral() {
        air.largestFrameBytes = 100;
        for (int caller = 0; caller < 10; caller++) {
            member.receive(call(C + caller, 1, 20, 0, 1).tags(B).toBytes());
        }
        assertThat(times()).hasSizeGreaterThan(2);
        assertThat(air.sent.stream()
                        .mapToInt(sent -> sent.frame().length() - 29)
                        .sum())
                .isEqualTo(10 * 15);
    }

    @Test
    void aLoneEntryThatIsTooLongKeepsEveryLackAndTheBitmapsThatFit() {
        air.largestFrameBytes = 100;
        Written call = Written.lateCall(A, GROUP, 0, 0, 1).question(1, LIFE, 0xFFFF, 0, 8);
        IntStream.range(0, 7).forEach(index -> call.window(128 * index, 128));
        member.receive(call.window(896, 1).toBytes());
        assertThat(times()).hasSize(1);
        assertThat(air.sent.get(0).frame().length()).isEqualTo(29 + 9 + 4 + 8 + 3 * 16);
    }

    @Test
    void aCallIsNotAnsweredFromWhatAnotherStreamHasPutInItsPlace() {
        member.config.duplicateEntries = 1;
        member.receive(call(A, 1, 60_000, 0, 1).tags(B).toBytes());
        air.runFor(5 * SECOND);
        for (int other = 0; other < 8; other++) {
            member.receive(Written.firstCopy(C + other, GROUP, LIFE, 0, 0).toBytes());
        }
        assertThat(times()).isEmpty();
    }

    @Test
    void moreCallsThanItCanKeepDisplaceTheOldest() {
        member.config.duplicateEntries = 1;
        for (int number = 0; number < 100; number++) {
            air.runFor(1);
            member.receive(call(A, number, 100, 0, 1).tags(B).toBytes());
        }
        assertThat(times()).isNotEmpty();
        assertThat(air.sent).allMatch(sent -> sent.frame().readInt(31) >= 90);
    }

    @Test
    void afterFramesHaveOvertakenEachOtherItWaitsThatLongBeforeItSaysWhatItLacks() {
        member.receive(Written.firstCopy(A, GROUP, LIFE, 0, 0).toBytes());
        member.receive(Written.firstCopy(A, GROUP, LIFE, 2, 0).toBytes());
        air.runFor(30 * UNIT_NANOS);
        member.receive(Written.firstCopy(A, GROUP, LIFE, 1, 0).toBytes());
        member.receive(call(A, 1, 0, 0, 1).tags(B).toBytes());
        assertThat(times()).containsExactly(60L);
    }

    /** It asks about position 0. */
    private static Written call(long from, int number, int wait, int spread, int copies) {
        return Written.lateCall(from, GROUP, wait, spread, copies)
                .question(number, LIFE, 0xFFFF, 0, 1)
                .window(0, 1);
    }

    /** When each report was sent, in the frames' unit. */
    private List<Long> times() {
        air.runFor(10 * SECOND);
        return air.sent.stream().map(sent -> sent.atNanos() / UNIT_NANOS).toList();
    }

    private List<String> bodies() {
        air.runFor(10 * SECOND);
        return air.sent.stream().map(sent -> body(sent.frame())).toList();
    }

    private static String body(Frame frame) {
        return HexFormat.of().formatHex(frame.bytes(), 24, frame.length());
    }
}
