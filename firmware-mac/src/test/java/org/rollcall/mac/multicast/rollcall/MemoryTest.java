package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.frame.Frame;

/** What {@code rollcall} remembers, and for how long. A mark from another life or lap would be a false confirmation. */
class MemoryTest {
    private static final long MILLISECOND = 1_000_000;

    private final ReceiveWindow stream = new ReceiveWindow(8);

    @BeforeEach
    void begin() {
        stream.begin(B, GROUP);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4094})
    void firstCopiesKeepTheirPlacesInTheWindowOfACall(int first) {
        hear(first, 100);
        hear(first + 2, 200);
        hear(first + 3, 300);
        stream.align(first, 5, 100, 400);
        assertThat(had()).containsExactly(0, 2, 3);
        stream.align(first, 5, 400, 500);
        assertThat(had()).containsExactly(0, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4094})
    void whatWasHeardBeforeTheHorizonIsOfAnotherLife(int first) {
        hear(first, 100);
        hear(first + 1, 199);
        hear(first + 2, 200);
        stream.align(first, 5, 200, 400);
        assertThat(had()).containsExactly(2);
        stream.align(first, 5, 401, 500);
        assertThat(had()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"10, 7", "9, 7", "18, 7", "17, 0 7", "11, 6 7"})
    void aFirstCopyThatDoesNotFollowWithinTheWindowBeginsAfresh(int second, String places) {
        hear(10, 100);
        hear(second, 200);
        assertThat(had()).map(String::valueOf).containsExactly(places.split(" ", -1));
    }

    @Test
    void nothingIsCarriedOverIntoAWindowThatEndsBeforeTheNewestOrFollowsACall() {
        hear(10, 100);
        hear(12, 200);
        stream.align(10, 2, 0, 300);
        assertThat(had()).isEmpty();
        stream.onHandedUp(1, 400);
        stream.align(11, 2, 0, 500);
        assertThat(had()).isEmpty();
    }

    @Test
    void theNextInOrderFollowsTheLastHandedUpOrTheWindowThatWasSkipped() {
        assertThat(stream.isNext(0)).isFalse();
        hear(4095, 100);
        assertThat(List.of(stream.isNext(0), stream.isNext(1))).containsExactly(true, false);
        stream.align(4095, 4, 0, 200);
        stream.skipToNewest();
        assertThat(stream.isNext(3)).isTrue();
    }

    @Test
    void aContenderIsRememberedForOneToTwoPeriodsAndAReplyNotAtAll() {
        Contenders overheard = new Contenders();
        overheard.note(rts(A, B, 0), 0);
        overheard.note(cts(C, 0), 0);
        overheard.note(data(A, D, 0, 0, ""), 250 * MILLISECOND);
        assertThat(overheard.bits(500 * MILLISECOND - 1)).isEqualTo(Contenders.bitOf(B) | Contenders.bitOf(D));
        assertThat(overheard.bits(500 * MILLISECOND)).isEqualTo(Contenders.bitOf(D));
        overheard.note(rts(A, B, 0), 500 * MILLISECOND);
        assertThat(overheard.bits(1000 * MILLISECOND)).isZero();
    }

    private void hear(int number, long nanos) {
        stream.onHandedUp(stream.admit(number % Frame.SEQUENCE_NUMBERS), nanos);
    }

    private List<Integer> had() {
        return IntStream.range(0, 8).filter(stream.handedUp::has).boxed().toList();
    }
}
