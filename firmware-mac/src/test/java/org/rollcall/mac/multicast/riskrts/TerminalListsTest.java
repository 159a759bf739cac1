package org.rollcall.mac.multicast.riskrts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Address;

/** Shigeyasu's figure 4, as station 1 hears it. */
class TerminalListsTest {
    private final TerminalLists lists = new TerminalLists(5);

    TerminalListsTest() {
        lists.onHeard(4, 3);
        List.of(3L, 5L, 6L, 3L).forEach(hidden -> lists.onHeard(2, hidden));
    }

    @Test
    void tables1To3() {
        assertThat(Stream.of(2L, 3L, 4L, 5L, 6L).map(lists::riskOf)).containsExactly(0, 2, 0, 1, 1);
        assertThat(Stream.of(2L, 4L).map(lists::reducedRisk)).containsExactly(4, 2);
        assertThat(lists.choose()).isEqualTo(2);
    }

    @Test
    void aStationThatIsHeardIsNoLongerHidden() {
        lists.onHeard(3, Address.NONE);
        assertThat(Stream.of(2L, 4L).map(lists::reducedRisk)).containsExactly(2, 0);
    }

    @Test
    void aDroppedNeighbourGivesWayAndAFullTableSaysSo() {
        lists.drop(2);
        assertThat(lists.choose()).isEqualTo(4);
        assertThat(lists.onHeard(4, 7)).isFalse();
    }

    @Test
    void theChoiceFollowsEachNewLinkAndEachNewNeighbour() {
        lists.drop(2);
        assertThat(lists.choose()).isEqualTo(4);
        lists.onHeard(3, Address.NONE);
        assertThat(lists.choose()).isEqualTo(Address.NONE);
        lists.onHeard(2, 5);
        assertThat(lists.choose()).isEqualTo(2);
    }

    @Test
    void ofTwoNeighboursThatReduceTheSameRiskTheFirstHeardIsChosen() {
        lists.onHeard(4, 5);
        lists.onHeard(4, 6);
        assertThat(lists.choose()).isEqualTo(4);
    }

    @Test
    void aDroppedNeighboursLinksNoLongerAddToAnyRisk() {
        lists.drop(4);
        lists.drop(7);
        assertThat(Stream.of(3L, 5L, 7L).map(lists::riskOf)).containsExactly(1, 1, 0);
        assertThat(Stream.of(2L, 4L, 7L).map(lists::reducedRisk)).containsExactly(3, 0, 0);
    }

    @Test
    void nothingOutlivesAClearing() {
        assertThat(lists.choose()).isEqualTo(2);
        lists.clear();
        assertThat(lists.choose()).isEqualTo(Address.NONE);
        assertThat(Stream.of(lists.onHeard(7, Address.NONE), lists.onHeard(8, Address.NONE), lists.onHeard(8, 9)))
                .containsOnly(true);
        assertThat(lists.riskOf(9)).isOne();
        assertThat(Stream.of(7L, 8L).map(lists::reducedRisk)).containsExactly(0, 1);
    }
}
