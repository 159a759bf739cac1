package org.rollcall.mac.multicast.rollcall.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.Written;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.window.Places;

class RepairFrameTest {
    private final Repair repair = new Repair();

    @Test
    void withNoOptionEveryPlaceIsLiveAndTheSymbolFollowsTheCodedLength() {
        Frame frame =
                Written.repair(B, GROUP, -2, -3, 1, 3, 200, 0x4321).bytes(7).toFrame();
        assertThat(RepairFrame.read(frame, repair)).isTrue();
        assertThat(List.of(Label.life(frame), Label.position(frame), RepairFrame.horizon(frame)))
                .containsExactly(-2, -3, Streams.NO_HORIZON);
        assertThat(List.of(repair.span, repair.row, repair.codedLength, repair.offset, repair.length))
                .containsExactly(3, 200, 0x4321, 40, 1);
        assertThat(List.of(repair.isClosed, repair.isOldest)).containsExactly(true, false);
        assertThat(Places.in(repair.live)).containsExactly(0, 1, 2);
    }

    @Test
    void theHorizonComesBeforeTheBitmapWhoseSpareBitsAreIgnored() {
        Frame frame = withOptions(9).toFrame();
        assertThat(RepairFrame.read(frame, repair)).isTrue();
        assertThat(RepairFrame.horizon(frame)).isEqualTo(0x1234);
        assertThat(List.of(repair.isClosed, repair.isOldest)).containsExactly(false, true);
        assertThat(Places.in(repair.live)).containsExactly(1, 8);
    }

    @Test
    void itHasAllItsOptionsAndAtMostAMessageAfterThem() {
        assertThat(withOptions(9).lengthsThatPass(2400, frame -> RepairFrame.read(frame, repair)))
                .startsWith(44)
                .endsWith(44 + 2304)
                .hasSize(2305);
    }

    @Test
    void itsSpanIsFromOneTo128AndItsSenderIsAStation() {
        assertThat(IntStream.of(0, 1, 128, 129, 255)
                        .filter(span -> RepairFrame.read(
                                withOptions(span).bytes(new int[32]).toFrame(), repair)))
                .containsExactly(1, 128);
        assertThat(RepairFrame.read(
                        Written.repair(GROUP, GROUP, 0, 0, 0, 1, 0, 0).toFrame(), repair))
                .isFalse();
    }

    private static Written withOptions(int span) {
        return Written.repair(B, GROUP, 0, 0, 2 | 4 | 8, span, 0, 0)
                .shorts(0x1234)
                .bytes(0x02, 0xFF);
    }
}
