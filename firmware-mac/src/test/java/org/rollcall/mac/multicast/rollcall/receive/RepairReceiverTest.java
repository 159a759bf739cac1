package org.rollcall.mac.multicast.rollcall.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.multicast.rollcall.repair.Lack;
import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Places;

/** The positions in these tests count from just below the highest int, so they go round in the first window. */
class RepairReceiverTest {
    private static final int ZERO = Integer.MAX_VALUE - 1;
    private static final int CODED = ErasureCode.FIRST_CODED_ROW;

    private ReceiverBench bench;
    private Inflow inflow;

    RepairReceiverTest() {
        start(16, false);
    }

    @Test
    void firstCopiesGoUpAtOnceAndAsManyRepairsAsGapsRebuildTheRest() {
        hear(1, "b");
        hear(3, "d");
        assertThat(report(0, 4)).isEqualTo("2 [1, 3]");
        repair(0, CODED, "a", "b", "ccc", "d");
        assertThat(report(0, 4)).isEqualTo("1 [1, 3]");
        repair(0, CODED + 9, "a", "b", "ccc", "d");
        assertThat(bench.delivered).containsExactly("b", "d", "a", "ccc");
        assertThat(report(0, 4)).isEqualTo("0 [0, 1, 2, 3]");
    }

    @Test
    void aFirstCopyThatComesAfterARepairCompletesItByTheNextCall() {
        repair(0, CODED, "a", "b");
        hear(0, "a");
        assertThat(report(0, 2)).isEqualTo("0 [0, 1]");
        assertThat(List.of(hear(1, "b"), repair(0, CODED, "a", "b"), repair(0, 1, "a", "b")))
                .containsOnly(false);
        assertThat(bench.delivered).containsExactly("a", "b");
    }

    @Test
    void whatHasEndedIsNotLackedButIsNotClaimedEither() {
        hear(2, "c");
        bench.receiver.onWindow(inflow, ZERO, 3, Places.of(1, 2));
        assertThat(report(0, 3)).isEqualTo("1 [2]");
        floor(2);
        assertThat(report(0, 3)).isEqualTo("0 [2]");
    }

    @Test
    void whatLiesBeyondItsMemoryIsNeitherHandedUpNorClaimed() {
        hear(0, "a");
        hear(Positions.REACH, "b");
        assertThat(List.of(hear(0, "a"), repair(0, 0, "a"), hear(1, "late"))).containsExactly(false, false, true);
        assertThat(report(0, 1)).isEqualTo("255 []");
        assertThat(bench.delivered).containsExactly("a", "b", "late");
    }

    /** Half the positions away, a window is behind the stream's end and its first position is ahead of the floor. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFloorOnTheFarSideOfThePositionsEndsNothing(boolean inOrder) {
        start(16, inOrder);
        inflow.extendTo(ZERO + 1);
        floor(0);
        inflow.extendTo(ZERO + Integer.MIN_VALUE + 50);
        bench.receiver.onFloor(inflow, ZERO + Integer.MIN_VALUE - 50);
        assertThat(report(0, 1)).isEqualTo("1 []");
    }

    @Test
    void aMessageThatCameBelowTheFloorIsNotTakenForThatOfALaterLife() {
        hear(5, "f");
        floor(5);
        hear(0, "old");
        hear(2 * Positions.REACH, "z");
        inflow = bench.inflows.of(B, GROUP, 2, ZERO);
        hear(0, "new");
        repair(0, CODED, "new", "b");
        assertThat(bench.delivered).endsWith("new", "b");
    }

    @ParameterizedTest
    @CsvSource({"0, 255 [0]", "2, 255 [0]", "3, 2 [0]"})
    void withTooFewBuffersItAsksForRepeatsAndTakesThem(int buffers, String report) {
        start(buffers, false);
        hear(0, "a");
        assertThat(report(0, 3)).isEqualTo(report);
        repair(0, 2, "a", "b", "c");
        repair(0, 1, "a", "b", "c");
        assertThat(bench.delivered).containsExactly("a", "c", "b");
    }

    @Test
    void aWindowWhoseBuffersWereTakenAsksForRepeats() {
        start(2, false);
        hear(0, "a");
        hear(2, "c");
        hear(3, "d");
        assertThat(report(0, 2)).isEqualTo("255 [0]");
    }

    @Test
    void aSymbolThatIsTooLongForItsBuffersMakesItAskForRepeatsUntilOneFits() {
        repair(0, CODED, "a".repeat(17), "b");
        assertThat(report(0, 2)).isEqualTo("255 []");
        repair(0, 0, "a".repeat(17), "b");
        repair(2, CODED, "c", "d");
        assertThat(report(2, 2)).isEqualTo("1 []");
        assertThat(bench.delivered).containsExactly("a".repeat(17));
    }

    @Test
    void aRepeatOfAPlaceThatIsNotLiveOrWithAnotherLengthIsIgnored() {
        repair(0, 0, null, "b");
        Repair cut = bench.repair(1, null, "bb");
        cut.length--;
        bench.receiver.onRepair(inflow, ZERO, cut);
        assertThat(bench.delivered).isEmpty();
    }

    @Test
    void aMessageInPiecesGoesUpAndIsClaimedOnlyWhole() {
        hear(2, "-c");
        hear(0, "a-");
        assertThat(report(0, 3)).isEqualTo("1 []");
        repair(0, CODED, "a-", "-b-", "-c");
        assertThat(report(0, 3)).isEqualTo("0 [0, 1, 2]");
        assertThat(hear(1, "-b-")).isFalse();
        assertThat(bench.delivered).containsExactly("abc");
    }

    @Test
    void piecesThatAreTooLongTogetherAreNeverClaimed() {
        hear(0, "12345-");
        hear(1, "-6789");
        assertThat(report(0, 2)).isEqualTo("255 []");
        assertThat(bench.delivered).isEmpty();
    }

    @Test
    void inOrderNothingGoesUpUntilItKnowsWhereTheStreamBegins() {
        start(16, true);
        hear(1, "b");
        hear(0, "a");
        assertThat(bench.delivered).isEmpty();
        floor(0);
        hear(2, "c");
        assertThat(bench.delivered).containsExactly("a", "b", "c");
    }

    @Test
    void inOrderAWindowWaitsItsTurnUntilTheGapBeforeItIsMendedOrHasEnded() {
        start(16, true);
        hear(1, "b");
        hear(3, "d");
        floor(0);
        assertThat(List.of(report(0, 3), report(3, 1))).containsExactly("2 []", "254 []");
        repair(0, 0, "a", "b", "c");
        assertThat(bench.delivered).containsExactly("a", "b");
        floor(3);
        hear(2, "c");
        assertThat(bench.delivered).containsExactly("a", "b", "d");
    }

    @Test
    void inOrderALaterWindowDoesNotTakeTheBuffersOfTheOneWhoseTurnItIs() {
        start(3, true);
        hear(1, "b");
        floor(0);
        hear(2, "c");
        hear(3, "d");
        repair(3, CODED, "d", "e", "f");
        assertThat(List.of(report(0, 3), report(3, 3))).containsExactly("1 []", "254 []");
        repair(0, CODED, "a", "b", "c");
        assertThat(bench.delivered).containsExactly("a", "b", "c");
        floor(3);
        assertThat(report(3, 3)).isEqualTo("3 []");
    }

    @Test
    void inOrderAMemberWhoseBuffersAnotherSenderHasFilledAsksForRepeats() {
        bench = new ReceiverBench(2, 3, true);
        inflow = bench.inflows.of(B, GROUP, 1, ZERO);
        hear(1, "b");
        floor(0);
        assertThat(report(0, 2)).isEqualTo("1 []");
        Inflow other = bench.inflows.of(B + 1, GROUP, 1, 0);
        bench.hear(other, 1, "y");
        bench.hear(other, 2, "z");
        assertThat(report(0, 2)).isEqualTo("255 []");
    }

    @Test
    void inOrderAPlainMessageWaitsForNothing() {
        start(16, true);
        hear(1, "b!");
        hear(2, "c!-");
        hear(3, "-!d");
        assertThat(bench.delivered).containsExactly("b", "cd");
    }

    /** Two windows of whole and split messages. Every frame may be lost, doubled or overtaken. */
    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void whateverComesEachMessageGoesUpOnceAndWhatIsClaimedHasGoneUp(@ForAll long seed) {
        Random random = new Random(seed);
        boolean inOrder = random.nextBoolean();
        start(random.nextInt(13), inOrder);
        String[][] windows = {{"a", "b-", "-b-", "-b", "", "c"}, {"d-", "-d", "e", "ffff"}};
        String[][] wholes = {{"a", "bbb", "bbb", "bbb", "", "c"}, {"dd", "dd", "e", "ffff"}};
        for (int step = 0; step < 40; step++) {
            int index = random.nextInt(2);
            String[] window = windows[index];
            int first = index * windows[0].length;
            int place = random.nextInt(window.length);
            switch (random.nextInt(4)) {
                case 0 -> hear(first + place, window[place]);
                case 1 -> repair(first, place, window);
                case 2 -> repair(first, CODED + random.nextInt(128), window);
                default -> {
                    inflow.extendTo(ZERO + first + window.length);
                    floor(0);
                    Bitmap claims = new Bitmap();
                    int lack = bench.receiver.report(inflow, ZERO + first, window.length, claims);
                    assertThat(Places.in(claims))
                            .isEqualTo(IntStream.range(0, window.length)
                                    .filter(each -> bench.delivered.contains(wholes[index][each]))
                                    .boxed()
                                    .toList());
                    assertThat(lack == Lack.NOTHING).isEqualTo(claims.count() == window.length);
                }
            }
        }
        List<String> all = List.of("a", "bbb", "", "c", "dd", "e", "ffff");
        assertThat(bench.delivered).doesNotHaveDuplicates().isSubsetOf(all);
        assertThat(!inOrder || bench.delivered.equals(all.subList(0, bench.delivered.size())))
                .isTrue();
    }

    private void start(int buffers, boolean inOrder) {
        bench = new ReceiverBench(1, buffers, inOrder);
        inflow = bench.inflows.of(B, GROUP, 1, ZERO);
    }

    private boolean hear(int position, String text) {
        return bench.hear(inflow, ZERO + position, text);
    }

    private boolean repair(int first, int row, String... window) {
        inflow.extendTo(ZERO + first + window.length);
        return bench.receiver.onRepair(inflow, ZERO + first, bench.repair(row, window));
    }

    private void floor(int position) {
        bench.receiver.onFloor(inflow, ZERO + position);
    }

    /** The lack, and the places that it claims. */
    private String report(int first, int span) {
        inflow.extendTo(ZERO + first + span);
        Bitmap claims = new Bitmap();
        return bench.receiver.report(inflow, ZERO + first, span, claims) + " " + Places.in(claims);
    }
}
