package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.erasure.Encoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.erasure.Symbol;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Places;

/** The receiver with no framing at all. The sender's window has numbers 0 to 3, and message n is the one byte 10 + n. */
class RepairReceiverTest implements Delivery {
    private static final int CODED = ErasureCode.FIRST_CODED_ROW;

    private final ErasureCode code = new ErasureCode();
    private final List<Integer> delivered = new ArrayList<>();
    private RepairReceiver receiver = receiver(1, false);
    private Bitmap live = Places.below(4);
    private long sender = B;
    private long horizonNanos;
    private long nowNanos;

    @Override
    public void deliver(long from, long group, byte[] bytes, int offset, int length) {
        delivered.add(bytes[offset] - 10);
    }

    @Test
    void firstCopiesGoUpAtOnceAndAsManyRepairsAsGapsRebuildTheRest() {
        hear(0, 2);
        assertThat(delivered).containsExactly(0, 2);
        assertThat(lack()).isEqualTo(2);
        repair(CODED);
        assertThat(lack()).isOne();
        assertThat(repair(CODED + 5)).isTrue();
        assertThat(delivered).containsExactly(0, 2, 1, 3);
        assertThat(lack()).isZero();
        assertThat(repair(CODED + 6)).isFalse();
    }

    @Test
    void inOrderAMessageWaitsUntilTheGapBeforeItIsMendedOrHasEnded() {
        receiver = receiver(1, true);
        hear(0, 2, 3);
        assertThat(lack()).isOne();
        assertThat(delivered).containsExactly(0);
        live = Places.of(3);
        assertThat(lack()).isZero();
        hear(4, 6);
        assertThat(delivered).containsExactly(0, 3, 4);
    }

    @ParameterizedTest
    @CsvSource({"false, 2 1", "true, 1 2"})
    void withNoDecoderOnlyPlainRepeatsAreOfUse(boolean inOrder, String order) {
        receiver = receiver(0, inOrder);
        live = Places.of(1, 2);
        assertThat(lack()).isEqualTo(RepairReceiver.CANNOT_DECODE);
        IntStream.of(CODED + 1, 0, 2, 1, 2).forEach(this::repair);
        assertThat(delivered).map(String::valueOf).containsExactly(order.split(" ", -1));
    }

    @Test
    void aSymbolThatIsTooLongForTheDecoderMakesItAskForRepeatsUntilTheNextWindow() {
        receiver.onRepair(turn(), CODED, 0, new byte[3], 0, 3);
        assertThat(lack()).isEqualTo(RepairReceiver.CANNOT_DECODE);
        hear(0);
        assertThat(lack()).isEqualTo(3);
    }

    @Test
    void aWindowThatIsTooLongIsIgnoredAndItsFirstCopiesWaitForNothing() {
        receiver = receiver(1, true);
        assertThat(receiver.turnTo(window(), 0, 5, live, 0, 0)).isFalse();
        hear(7, 9);
        assertThat(delivered).containsExactly(7, 9);
    }

    @Test
    void aDecoderPassesToAnotherSenderOnlyWhenItsWindowIsCompleteOrIdleForHalfASecond() {
        nowNanos = 1000;
        hear(0);
        sender = C;
        nowNanos += 500_000_000;
        assertThat(lack()).isEqualTo(RepairReceiver.CANNOT_DECODE);
        nowNanos++;
        assertThat(lack()).isEqualTo(4);
        sender = B;
        assertThat(lack()).isEqualTo(RepairReceiver.CANNOT_DECODE);
        sender = C;
        hear(0, 1, 2, 3);
        assertThat(lack()).isZero();
        sender = D;
        assertThat(lack()).isEqualTo(4);
    }

    /** Number 0 is of an earlier life, and waits in the decoder without having been handed up. */
    @Test
    void whatWasHeardBeforeTheHorizonIsNotUsedToDecode() {
        receiver = receiver(1, true);
        hear(0);
        nowNanos = 100;
        horizonNanos = 100;
        hear(1);
        assertThat(lack()).isEqualTo(3);
        assertThat(delivered).isEmpty();
    }

    private RepairReceiver receiver(int decoders, boolean inOrder) {
        return new RepairReceiver(
                new ReceiveWindows(new Sources(new Bench().mac()), 4, code, decoders, 2), this, inOrder);
    }

    private ReceiveWindow window() {
        return receiver.windowOf(sender, GROUP, nowNanos);
    }

    private ReceiveWindow turn() {
        ReceiveWindow window = window();
        assertThat(receiver.turnTo(window, 0, 4, live, horizonNanos, nowNanos)).isTrue();
        return window;
    }

    private void hear(int... numbers) {
        for (int number : numbers) {
            receiver.onFirstCopy(window(), number, message(number), 0, 1, nowNanos);
        }
    }

    private int lack() {
        return receiver.lack(turn());
    }

    private boolean repair(int row) {
        Encoder encoder = code.newEncoder(4);
        Places.in(live).forEach(place -> encoder.add(row, place, message(place), 1));
        Symbol symbol = new Symbol(1);
        encoder.writeTo(symbol);
        return receiver.onRepair(turn(), row, symbol.codedLength(), symbol.bytes(), 0, symbol.length());
    }

    private static byte[] message(int number) {
        return new byte[] {(byte) (10 + number)};
    }
}
