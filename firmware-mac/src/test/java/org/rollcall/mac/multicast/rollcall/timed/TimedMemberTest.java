package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;

import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.Tuned;
import org.rollcall.mac.multicast.rollcall.Written;

/** Station A is a member. The frames of its sender B are written out from the specification, for a window at position 0. */
class TimedMemberTest {
    private final Bench bench = new Bench();

    TimedMemberTest() {
        bench.protocol = Tuned.rollcall(Map.of("window", 4, "decoders", 1)).get();
        bench.station().join(GROUP);
    }

    /** The status says a window of 4 and one decoder, a loss of one in two, and a signal level of 0 dBm. */
    @Test
    void anAnswerHasTheCallsTokenTheContendersTheStatusALackAndABitmap() {
        firstCopy(0, 0).hear(500, call(100, 6, 100, 2, A)).run();
        assertThat(bench.sent)
                .singleElement()
                .extracting(answer -> HexFormat.of().formatHex(answer.frame().bytes(), 10, 19) + " "
                        + answer.frame().readShort(19) + " " + findings(answer))
                .isEqualTo("4e" + "020000000001" + "7856 " + Contenders.bitOf(B) + " 03018000" + "01" + "01");
    }

    /** The first copy begins at 10,000 us. The horizon is 4,096 us before the call's start, give or take 2,008. */
    @ParameterizedTest
    @CsvSource({"12087, 00", "12088, ff00", "16104, ff00", "16105, 0100"})
    void aFirstCopyCountsIfItSurelyBeganAfterTheHorizonAndIsForgottenIfSurelyBefore(int callMicros, String lack) {
        firstCopy(10_000, 0).hear(callMicros, call(100, 6, 4, 1, A)).run();
        assertThat(findings(bench.sent.get(0)).substring(8)).isEqualTo(lack);
    }

    /** The second slot begins 16 + 84 us after the call, and the answer lasts 68. */
    @ParameterizedTest
    @CsvSource({"168, 1", "167, 0"})
    void aSlotOutsideTheCallsReservationIsNotUsed(int durationMicros, int answers) {
        assertThat(bench.hear(0, call(durationMicros, 6, 0, 1, C, A)).run()).hasSize(answers);
    }

    @ParameterizedTest
    @CsvSource({"4, ''", "5, 26", "6, 27", "255, 27"})
    void anAnswerKeepsToTheRoomThatTheCallGives(int room, String length) {
        bench.hear(0, call(100, room, 0, 1, A)).run();
        assertThat(bench.sent.stream()
                        .map(answer -> "" + answer.frame().length())
                        .collect(Collectors.joining()))
                .isEqualTo(length);
    }

    @ParameterizedTest
    @CsvSource({"4, 0400", "5, ff00"})
    void forAWindowLongerThanItsBuffersItAsksForRepeats(int span, String lack) {
        bench.hear(0, call(100, 6, 0, span, A)).run();
        assertThat(findings(bench.sent.get(0))).endsWith(lack);
    }

    @Test
    void aStationThatIsNotListedOrHasLeftTheGroupDoesNotAnswer() {
        bench.hear(0, call(100, 6, 0, 1, C)).at(500, () -> bench.station().leave(GROUP));
        assertThat(bench.hear(1000, call(100, 6, 0, 1, A)).run()).isEmpty();
    }

    @Test
    void aCallMustListWholeAddresses() {
        Written call =
                Written.slotCall(B, GROUP, 0, 0, 0).question(0, 0, 0, 0, 1).window(0, 1);
        assertThat(call.lengthsThatPass(55, frame -> ControlFrames.membersOfCall(frame) >= 0))
                .containsExactly(38, 44, 50);
    }

    @Test
    void dataThatWasSentPlainIsHandedUpButNeverConfirmed() {
        bench.hear(0, Bench.data(GROUP, B, 0, 0, "x"))
                .hear(500, call(100, 6, 100, 1, A))
                .run();
        assertThat(bench.delivered).containsExactly("B>G x");
        assertThat(findings(bench.sent.get(0))).endsWith("0100");
    }

    /** The call lasts 108 us and asks for a wait of 1,048.576. */
    @Test
    void aLateCallIsAnsweredByAReportToAllInAChannelAccessOfItsOwn() {
        Written call = Written.lateCall(B, GROUP, 8, 0, 1)
                .question(1, 1, 100, 0, 1)
                .window(0, 1)
                .tags(A);
        firstCopy(0, 0).hear(500, call.toFrame()).run();
        assertThat(bench.sent).singleElement().satisfies(report -> {
            assertThat(report.start()).isBetween(1648.0, 1700.0);
            assertThat(report.frame().receiver()).isEqualTo(Address.BROADCAST);
            assertThat(report.frame().readByte(42)).isZero();
        });
    }

    private Bench firstCopy(int micros, int number) {
        return bench.hear(micros, Bench.data(GROUP, B, 0, number, "", Frame.MORE_DATA));
    }

    private static Frame call(int durationMicros, int room, int horizon, int span, long... members) {
        return Written.slotCall(B, GROUP, durationMicros, 84, room)
                .question(0x12345678, 1, horizon, 0, 1)
                .window(0, span)
                .addresses(members)
                .toFrame();
    }

    private static String findings(Bench.Sent answer) {
        return HexFormat.of()
                .formatHex(answer.frame().bytes(), 21, answer.frame().length());
    }
}
