package org.rollcall.mac.neighbor;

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
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.support.Counters;

class NeighborsTest {
    private static final long OTHER_GROUP = GROUP + 1;

    private final StationConfig config = new Bench().config;
    private final Counters counters = new Counters();

    @Test
    void membersAreInTheOrderInWhichTheyCameAndOnlyWhileInRange() {
        Neighbors table = table(4, 1);
        for (long address : List.of(D, B, C)) {
            assertThat(table.setInRange(address, 0, 0)).isTrue();
            assertThat(table.setMember(address, GROUP, true)).isTrue();
        }
        table.setMember(B, GROUP, false);
        assertThat(members(table, GROUP)).containsExactly(D, C);
        table.setMember(B, GROUP, true);
        table.setInRange(table.find(D), false);
        assertThat(members(table, GROUP)).containsExactly(C, B);
        assertThat(members(table, Address.BROADCAST)).containsExactly(B, C);
        table.setInRange(table.find(D), true);
        assertThat(members(table, GROUP)).containsExactly(C, B, D);
    }

    @Test
    void onlyAGroupCanBeJoinedOrLeftAndOnlyANeighbourIsAMember() {
        Neighbors table = table(1, 1);
        table.setInRange(B, 0, 0);
        for (long noGroup : List.of(C, Address.BROADCAST)) {
            assertThat(table.setJoined(noGroup, false)).isFalse();
            assertThat(table.setMember(B, noGroup, true)).isFalse();
            assertThat(table.slotOfOthers(noGroup)).isEqualTo(Neighbors.NO_SLOT);
        }
        assertThat(table.hasJoined(Address.BROADCAST)).isTrue();
        assertThat(table.setMember(C, GROUP, true)).isFalse();
        assertThat(table.findGroup(GROUP)).isEqualTo(Neighbors.NO_SLOT);
    }

    @Test
    void aNewcomerReplacesOnlyOneThatIsGoneAndInNoMessage() {
        Neighbors table = table(2, 1);
        table.setInRange(D, 0, 0);
        table.setInRange(B, 0, 0);
        Neighbor b = table.find(B);
        assertThat(table.setInRange(C, 0, 0)).isFalse();
        table.setInRange(b, false);
        b.heard = true;
        assertThat(table.findOrAdd(C)).isNull();
        b.heard = false;
        table.holdEntry(b.index(), 1);
        assertThat(table.findOrAdd(C)).isNull();
        assertThat(counters.get(Counter.TABLE_FULL)).isEqualTo(3);
        table.holdEntry(b.index(), -1);
        assertThat(table.findOrAdd(C).address()).isEqualTo(C);
        assertThat(table.find(B)).isNull();
        assertThat(table.find(D).address()).isEqualTo(D);
    }

    /** The one that left may come back, and still hold this station's numbers. */
    @Test
    void aReusedEntryKeepsNothingAndNeedsAReset() {
        Neighbors table = table(1, 1);
        SequenceNumbers numbers = new SequenceNumbers(table);
        table.setPosition(0, 0);
        table.setInRange(B, 5, 5);
        table.setMember(B, GROUP, true);
        Neighbor b = table.find(B);
        numbers.takeForUnicast(b);
        assertThat(numbers.needsReset(Neighbors.UNICAST_SLOT, b, 0)).isFalse();
        table.setInRange(b, false);

        Neighbor c = table.findOrAdd(C);
        table.setInRange(c, true);
        assertThat(members(table, GROUP)).isEmpty();
        assertThat(table.offsetCentimetres(c, 0)).isEqualTo(Message.NOWHERE);
        assertThat(numbers.peek(Neighbors.UNICAST_SLOT, c)).isZero();
        assertThat(numbers.needsReset(Neighbors.UNICAST_SLOT, c, 0)).isTrue();
    }

    @Test
    void aGroupOfItsOwnReplacesOneThatOnlyOthersAreIn() {
        Neighbors table = table(1, 2);
        table.setInRange(B, 0, 0);
        table.setJoined(GROUP + 2, true);
        int slot = table.slotOfOthers(OTHER_GROUP);
        table.setMember(table.find(B), slot, true);
        assertThat(members(table, OTHER_GROUP)).containsExactly(B);
        assertThat(table.slotOfOthers(GROUP)).isEqualTo(Neighbors.NO_SLOT);

        assertThat(table.slotOf(GROUP)).isEqualTo(slot);
        assertThat(table.groupAt(slot)).isEqualTo(GROUP);
        assertThat(members(table, GROUP)).isEmpty();
        assertThat(table.findGroup(OTHER_GROUP)).isEqualTo(Neighbors.NO_SLOT);
        assertThat(table.slotOf(OTHER_GROUP)).isEqualTo(Neighbors.NO_SLOT);
        assertThat(table.hasJoined(GROUP + 2)).isTrue();
    }

    @Test
    void aGroupGivesUpItsSlotOnlyWhenNobodyIsInItAndNothingIsQueuedForIt() {
        Neighbors table = table(1, 1);
        SequenceNumbers numbers = new SequenceNumbers(table);
        table.setSlotListener(numbers::onSlotReused);
        table.setInRange(B, 0, 0);
        table.setJoined(GROUP, true);
        int slot = table.findGroup(GROUP);
        assertThat(table.setJoined(OTHER_GROUP, true)).isFalse();
        table.setJoined(GROUP, false);
        table.setMember(B, GROUP, true);
        assertThat(table.setJoined(OTHER_GROUP, true)).isFalse();
        table.setMember(B, GROUP, false);
        table.hold(slot, 1);
        assertThat(table.setJoined(OTHER_GROUP, true)).isFalse();
        table.hold(slot, -1);
        assertThat(numbers.needsReset(slot, table.find(B), 0)).isFalse();

        assertThat(table.setJoined(OTHER_GROUP, true)).isTrue();
        assertThat(numbers.needsReset(slot, table.find(B), 0)).isTrue();
        assertThat(table.setJoined(GROUP, false)).isTrue();
    }

    @Test
    void aMemberOfAllGroupsIsInEach() {
        Neighbors table = table(2, 2);
        table.setInRange(B, 0, 0);
        table.setInRange(C, 0, 0);
        table.setMember(B, Address.ALL_GROUPS, true);
        assertThat(table.isReceiver(table.find(B), table.slotOf(GROUP))).isTrue();
        assertThat(table.isReceiver(table.find(C), table.slotOf(GROUP))).isFalse();
        assertThat(table.isMemberOf(OTHER_GROUP)).isFalse();
        table.setJoined(Address.ALL_GROUPS, true);
        assertThat(table.isMemberOf(OTHER_GROUP)).isTrue();
        assertThat(table.isMemberOf(B)).isFalse();
    }

    /** Light goes 500 m and back in 3,335.6 ns, and the default longest link of 1 km in 6,671.3. */
    @Test
    void aRoundTripIsTheLongestUntilBothPositionsAreKnown() {
        Neighbors table = table(2, 0);
        table.setInRange(B, 31_000, -38_000);
        Neighbor b = table.find(B);
        Neighbor c = table.findOrAdd(C);
        assertThat(b.roundTripNanos()).isEqualTo(6671);
        assertThat(table.offsetCentimetres(b, 0)).isEqualTo(Message.NOWHERE);
        table.setPosition(1000, 2000);
        assertThat(b.roundTripNanos()).isEqualTo(3336);
        assertThat(c.roundTripNanos()).isEqualTo(6671);
        assertThat(table.offsetCentimetres(b, 0)).isEqualTo(30_000);
        assertThat(table.offsetCentimetres(b, 1)).isEqualTo(-40_000);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "3, -4, 5",
        "5, 5, 7",
        "99, 0, 99",
        "80, 80, 100",
        "4294967295, 0, 100",
        "0, -4294967295, 100"
    })
    void aDistanceIsRoundedDownAndStopsAtTheLimit(long dx, long dy, long distance) {
        assertThat(Distances.distance(dx, dy, 100)).isEqualTo(distance);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 64})
    void aResetIsDueJustAsTheNumbersComeRoundToWhatAFilterMayHold(int span) {
        Neighbors table = table(1, 1);
        SequenceNumbers numbers = new SequenceNumbers(table);
        Neighbor b = table.findOrAdd(B);
        int slot = table.slotOf(GROUP);
        numbers.onReceived(slot, b, 10);
        IntStream.range(0, 10 + 4095 - span).forEach(i -> numbers.takeForGroup(slot));
        assertThat(numbers.needsReset(slot, b, span)).isFalse();
        assertThat(numbers.takeForGroup(slot)).isEqualTo(10 + 4095 - span);
        assertThat(numbers.needsReset(slot, b, span)).isTrue();
        numbers.onReset(b);
        assertThat(numbers.needsReset(slot, b, span)).isFalse();
    }

    private Neighbors table(int neighbors, int groups) {
        config.maxNeighbors = neighbors;
        config.maxGroups = groups;
        return new Neighbors(config, counters);
    }

    static List<Long> members(Neighbors table, long group) {
        int slot = table.findGroup(group);
        return IntStream.range(0, table.memberCount(slot))
                .mapToObj(index -> table.member(slot, index).address())
                .toList();
    }
}
