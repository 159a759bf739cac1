package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.window.Bitmap;

/** What {@code rollcall} remembers, and for how long. A mark from another life or lap would be a false confirmation. */
class ReceiveWindowTest {
    private final ReceiveWindow window = new ReceiveWindow(8);

    @BeforeEach
    void begin() {
        window.begin(B, GROUP);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4094})
    void firstCopiesKeepTheirPlacesInTheWindowOfACall(int first) {
        hear(first, 100);
        hear(first + 2, 200);
        hear(first + 3, 300);
        window.align(first, 5, 100, 400);
        assertThat(had()).containsExactly(0, 2, 3);
        window.align(first, 5, 400, 500);
        assertThat(had()).containsExactly(0, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4094})
    void whatWasHeardBeforeTheHorizonIsOfAnotherLife(int first) {
        hear(first, 100);
        hear(first + 1, 199);
        hear(first + 2, 200);
        window.align(first, 5, 200, 400);
        assertThat(had()).containsExactly(2);
        window.align(first, 5, 401, 500);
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
        window.align(10, 2, 0, 300);
        assertThat(had()).isEmpty();
        window.onHandedUp(1, 400);
        window.align(11, 2, 0, 500);
        assertThat(had()).isEmpty();
    }

    @Test
    void theNextInOrderFollowsTheLastHandedUpOrTheWindowThatWasSkipped() {
        assertThat(window.isNext(0)).isFalse();
        hear(4095, 100);
        assertThat(List.of(window.isNext(0), window.isNext(1))).containsExactly(true, false);
        window.align(4095, 4, 0, 200);
        window.onMissing(new Bitmap());
        assertThat(window.isNext(3)).isTrue();
    }

    @Test
    void aWindowThatPassesToAnotherSenderKeepsNothing() {
        hear(1, 100);
        window.begin(B + 1, GROUP);
        hear(2, 200);
        window.align(0, 4, 0, 300);
        assertThat(had()).containsExactly(2);
    }

    private void hear(int number, long nanos) {
        window.onHandedUp(window.admit(number % Frame.SEQUENCE_NUMBERS), nanos);
    }

    private List<Integer> had() {
        return IntStream.range(0, 8).filter(window.handedUp()::has).boxed().toList();
    }
}
