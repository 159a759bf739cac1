package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.multicast.rollcall.repair.RepairQueueTest;
import org.rollcall.mac.window.Places;
import org.rollcall.mac.window.Window;
import org.rollcall.mac.window.WindowBench;

/** The bytes are written out from the specification. The window has numbers 1 to 9, of which the first has ended. */
class FramesTest {
    private static final String CALL_BODY = "44" + "020000000001" + "0000" + "1000" + "3412" + "09" + "fe01";

    private final WindowBench bench = new WindowBench(16, 1, B);

    @Test
    void aCallNamesItsWindowAndThenItsMembers() {
        Frame call = call();
        assertThat(hex(call)).endsWith("035243000001" + CALL_BODY);
        call.addAddress(C);
        call.addAddress(B);
        assertThat(List.of(
                        ControlFrames.first(call),
                        ControlFrames.span(call),
                        ControlFrames.horizon(call),
                        ControlFrames.slotOf(call, B),
                        ControlFrames.slotOf(call, D)))
                .containsExactly(1, 9, 0x1234, 1, -1);
    }

    @Test
    void aCallOrAClearMustListWholeAddresses() {
        Frame call = call();
        Frame clear = ControlFrames.clear(new Frame(64), GROUP, A, 500);
        assertThat(lengthsThatPass(call, 40, ControlFrames::isCall)).containsExactly(26, 32, 38);
        assertThat(lengthsThatPass(clear, 30, ControlFrames::isClear)).containsExactly(21, 27);
    }

    @Test
    void anAnswerCountsOnlyForTheWindowThatItNames() {
        Frame answer = ControlFrames.answer(new Frame(64), call(), B, 3, 0x8001, Places.of(1, 8));
        assertThat(hex(answer)).endsWith("020000000001" + "45" + "020000000002" + "01" + "03" + "0180" + "0201");
        assertThat(List.of(
                        ControlFrames.isAnswer(answer, 1, 9),
                        ControlFrames.isAnswer(answer, 2, 9),
                        ControlFrames.isAnswer(answer, 1, 8)))
                .containsExactly(true, false, false);
    }

    @Test
    void aRepairHasItsWholeBitmapAndAtMostAMessageAfterIt() {
        call();
        Repair repeat = RepairQueueTest.repeatOf(bench.window, 2);
        Frame repair = RepairFrame.write(new Frame(2400), A, bench.window, 0x1234, repeat);
        assertThat(hex(repair))
                .isEqualTo("0808" + "0000" + "035243fffffe" + "020000000001" + "035243000001" + "1000"
                        + "aaaa0300000088b6" + "3412" + "09" + "02" + "0500" + "fe01");
        assertThat(RepairFrame.horizon(repair)).isEqualTo(0x1234);
        assertThat(lengthsThatPass(repair, 2400, RepairFrame::is))
                .startsWith(40)
                .endsWith(40 + 2304)
                .hasSize(2305);
    }

    @Test
    void aSpanIsFromOneTo128() {
        assertThat(IntStream.of(0, 1, 128, 129).filter(RepairFrame::isSpan)).containsExactly(1, 128);
    }

    private Frame call() {
        Window window = bench.add(1).window;
        window.open();
        window.finish(0);
        bench.add(9, GROUP, 5, options -> {}).window.open();
        window.finish(0);
        return ControlFrames.call(new Frame(64), A, window, 0x1234);
    }

    private static List<Integer> lengthsThatPass(Frame frame, int most, Predicate<Frame> test) {
        return IntStream.rangeClosed(10, most)
                .filter(length -> test.test(new Frame(0).wrap(Arrays.copyOf(frame.bytes(), length), length)))
                .boxed()
                .toList();
    }

    private static String hex(Frame frame) {
        return HexFormat.of().formatHex(frame.bytes(), 0, frame.length());
    }
}
