package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.window.Places;
import org.rollcall.mac.window.Window;
import org.rollcall.mac.window.WindowBench;

public class RepairQueueTest {
    private final WindowBench bench = new WindowBench(4, 1, B);
    private final RepairQueue repairs = new RepairQueue(bench.window, new ErasureCode(), 10);

    /** The plain repeat of a place. */
    public static Repair repeatOf(Window window, int place) {
        RepairQueue repairs = new RepairQueue(window, new ErasureCode(), 0);
        repairs.repeat(Places.of(place));
        return repairs.take();
    }

    @Test
    void repeatsOfLiveMessagesGoFirstAndThenCodedRowsCountUpAndGoRound() {
        bench.add(3).window.open();
        repairs.repeat(Places.of(1, 2));
        bench.window.finish(1);
        repairs.setCodedDue(129);
        assertThat(repairs.repeatsDue().count()).isOne();
        assertThat(repairs.mostDue()).isEqualTo(130);
        assertThat(IntStream.range(0, 130).map(each -> repairs.take().row()))
                .startsWith(2, 128, 129)
                .endsWith(255, 128);
        assertThat(List.of(repairs.mostDue(), repairs.taken())).containsExactly(0, 130);
    }

    @Test
    void aSymbolThatWasPreparedLeavesOutAMessageThatHasEndedSince() {
        bench.add(1, GROUP, 9, options -> {})
                .add(1, GROUP, 4, options -> {})
                .window
                .open();
        repairs.setCodedDue(2);
        repairs.prepare();
        assertThat(repairs.codedBytes()).isEqualTo(9);
        bench.window.finish(0);
        assertThat(repairs.take().length()).isEqualTo(4);
    }

    @Test
    void preparingTheNextSymbolLeavesTheLastAlone() {
        bench.add(1, GROUP, 1, options -> {}).window.open();
        bench.message(0).payload()[0] = 1;
        repairs.setCodedDue(2);
        byte[] first = repairs.take().bytes();
        repairs.prepare();
        assertThat(first[0]).isEqualTo((byte) 0x1B);
        assertThat(repairs.take().bytes()[0]).isNotEqualTo((byte) 0x1B);
    }

    @Test
    void aNewWindowKeepsNothingOfTheLast() {
        bench.add(1, GROUP, 9, options -> {}).window.open();
        repairs.setCodedDue(2);
        repairs.take();
        repairs.prepare();
        repairs.repeat(Places.of(0));
        bench.window.finish(0);
        bench.add(1, GROUP, 4, options -> {}).window.open();
        repairs.beginWindow();
        assertThat(repairs.mostDue()).isZero();
        repairs.setCodedDue(1);
        Repair repair = repairs.take();
        assertThat(List.of(repair.row(), repair.length(), repairs.taken())).containsExactly(128, 4, 1);
    }
}
