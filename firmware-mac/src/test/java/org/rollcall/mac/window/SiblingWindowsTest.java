package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.protocol.Message;

/** Two windows in flight, which a sender fills by hand. The roll has two rows. */
class SiblingWindowsTest {
    private final WindowBench bench = new WindowBench(6, 2, B, C);
    private final Window one = bench.window;
    private final Window other = new Window(one);
    private final Column column = one.roll().newColumn();

    @Test
    void theyShareMembersAndColumnsButNotClaimsOrWhoIsDue() {
        begin(one, bench.take(GROUP), 1);
        begin(other, bench.take(GROUP), 1);
        assertThat(other.roll().find(B)).isSameAs(bench.member(B));
        one.markSent(0);
        one.roll().confirm(bench.member(B), Places.of(0));
        assertThat(one.roll().markOpenDue()).isOne();
        assertThat(other.roll().nextDue(0)).isNull();
        assertThat(other.roll().markOpenDue()).isEqualTo(2);
    }

    @Test
    void aNewcomerTakesOnlyARowThatIsOpenInNoWindowAndFindsItClean() {
        begin(one, bench.take(GROUP), 1);
        Recipient freed = bench.member(C);
        column.set(freed, 7);
        one.roll().markOpenDue();
        one.roll().fail(freed);
        bench.bench.station().addNeighbor(D, 0, 0);
        bench.bench.station().setMember(D, GROUP + 1, true);
        begin(other, bench.take(GROUP + 1), 1);
        assertThat(bench.member(D)).isSameAs(freed);
        assertThat(column.get(freed)).isZero();
        assertThat(List.of(
                        one.roll().isDue(freed),
                        one.roll().isOpen(freed),
                        other.roll().isOpen(freed)))
                .containsExactly(false, false, true);
        assertThat(one.roll().isOpen(bench.member(B))).isTrue();
    }

    @Test
    void aMessageInPiecesEndsOnceAndOnlyWhenItsLastPieceIsSent() {
        begin(one, bench.take(GROUP + 1), 3);
        assertThat(one.place(bench.take(GROUP + 1), Integer.MIN_VALUE + 1, 2, 0))
                .isTrue();
        assertThat(IntStream.range(0, 5).map(one::firstPiece)).containsExactly(0, 0, 0, 3, 3);
        for (int place = 0; place < 3; place++) {
            assertThat(bench.outcomes()).isEmpty();
            one.markSent(place);
            one.finishServed();
        }
        assertThat(bench.outcomes()).hasSize(1);
        assertThat(Places.in(one.live())).containsExactly(3, 4);
        assertThat(one.liveMessages()).isOne();
    }

    @Test
    void theOldestMessageMakesRoomOnlyOnceAllItsPiecesAreSent() {
        begin(one, bench.take(GROUP), 2);
        one.markSent(0);
        assertThat(one.finishOldest()).isFalse();
        one.markSent(1);
        assertThat(List.of(one.finishOldest(), one.finishOldest())).containsExactly(true, false);
        assertThat(bench.outcomes()).hasSize(1);
    }

    @Test
    void droppingAMessageDropsAllItsPiecesFromItsOwnWindowAlone() {
        Message message = bench.take(GROUP);
        begin(one, message, 3);
        begin(other, bench.take(GROUP), 1);
        assertThat(List.of(other.drop(message), one.drop(message), one.drop(message)))
                .containsExactly(false, true, false);
        assertThat(List.of(
                        one.live().count(), one.unsent().count(), other.live().count()))
                .containsExactly(0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"6, 3, true", "6, 4, false", "5, 3, false", "1, 1, false"})
    void aMessageJoinsOnlyIfAllItsPiecesFitButTheFirstAlwaysDoes(int limit, int pieces, boolean joins) {
        begin(one, bench.take(GROUP), 3);
        one.limitSpan(limit);
        assertThat(one.place(bench.take(GROUP), Integer.MIN_VALUE + 1, pieces, 0))
                .isEqualTo(joins);
        assertThat(one.isClosed()).isTrue();
        assertThat(one.span()).isEqualTo(joins ? 6 : 3);
    }

    @Test
    void aPlainMessageEnrolsNobodyAndEndsWhenItIsSent() {
        begin(one, bench.take(GROUP, options -> options.reliable = false), 1);
        assertThat(one.roll().markOpenDue()).isZero();
        one.markSent(0);
        one.finishServed();
        assertThat(bench.outcomes()).hasSize(1);
    }

    @Test
    void aBudgetOfTheRetryLimitForEveryPlaceFitsInAnInt() {
        begin(one, bench.take(GROUP, options -> options.retryLimit = Integer.MAX_VALUE), 1);
        assertThat(one.retryLimit()).isEqualTo(0xFFFF);
    }

    /** The ordinals go round after the second place. */
    private static void begin(Window window, Message message, int pieces) {
        window.begin(message, Integer.MAX_VALUE - 1, Bitmap.SIZE);
        assertThat(window.place(message, Integer.MAX_VALUE - 1, pieces, 0)).isTrue();
    }
}
