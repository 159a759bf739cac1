package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;

/** Station A is a member. The frames of its sender B are written out from the specification, for a window of number 0. */
class TimedMemberTest {
    private final Bench bench = new Bench();

    TimedMemberTest() {
        bench.protocol = new RollcallDescriptor().create(new int[] {4, 1, 75, 1, 0});
        bench.station().join(GROUP);
    }

    /** The first copy lasts from 1,000 to 1,064 us, and the call's horizon is 1,024 us before its start. */
    @ParameterizedTest
    @CsvSource({"2024, 1", "2025, 0"})
    void aFirstCopyCountsOnlyIfItBeganAfterTheHorizon(int callMicros, int bitmap) {
        bench.hear(1000, Bench.data(GROUP, B, 0, 0, "", Frame.MORE_DATA))
                .hear(callMicros, call(76, 1, A))
                .run();
        assertThat(bench.sent).singleElement().matches(answer -> answer.frame().readByte(21) == bitmap);
    }

    /** The second slot of 76 us ends 152 us after the call. */
    @ParameterizedTest
    @CsvSource({"152, 1", "151, 0"})
    void aSlotOutsideTheCallsReservationIsNotUsed(int durationMicros, int answers) {
        assertThat(bench.hear(0, call(durationMicros, 1, C, A)).run()).hasSize(answers);
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "5, 0"})
    void aCallOfAWindowLongerThanItsOwnIsIgnored(int span, int answers) {
        assertThat(bench.hear(0, call(76, span, A)).run()).hasSize(answers);
    }

    @Test
    void aStationThatHasLeftTheGroupDoesNotAnswer() {
        bench.station().leave(GROUP);
        assertThat(bench.hear(0, call(76, 1, A)).run()).isEmpty();
    }

    @Test
    void dataThatWasSentPlainIsHandedUpButNeverConfirmed() {
        bench.hear(0, Bench.data(GROUP, B, 0, 0, "x")).hear(500, call(76, 1, A)).run();
        assertThat(bench.delivered).containsExactly("B>G x");
        assertThat(bench.sent).singleElement().matches(answer -> answer.frame().readByte(21) == 0);
    }

    private static Frame call(int durationMicros, int span, long... members) {
        Frame call = CodedControl.write(new Frame(64), CodePoints.CONTROL_CALL, GROUP, B, durationMicros);
        System.arraycopy(new byte[] {76, 0, 0, 0, 1, 0, (byte) span, 1}, 0, call.bytes(), 17, 8);
        call.setLength(25);
        Arrays.stream(members).forEach(call::addAddress);
        return call;
    }
}
