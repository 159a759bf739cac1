package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import org.junit.jupiter.api.Test;

class RollTest {
    private final WindowBench bench = new WindowBench(4, 2, B, C);
    private final Window window = bench.window;
    private final Roll roll = bench.roll;

    @Test
    void aMemberIsConfirmedOnlyForWhatWasSent() {
        bench.add(3).window.open();
        window.markSent(0);
        window.markSent(1);
        roll.confirm(bench.member(C), Places.of(1, 2));
        assertThat(Places.in(roll.openPlaces(bench.member(C)))).containsExactly(0, 2);
        roll.fail(bench.member(B));
        assertThat(roll.markOpenDue()).isOne();
        window.finishServed();
        assertThat(bench.outcomes()).containsExactly("B retries, C confirmed");
        window.giveUp();
        assertThat(bench.outcomes()).hasSize(3);
        assertThat(window.live().isEmpty() && window.unsent().isEmpty()).isTrue();
    }

    @Test
    void theShortfallIsTheMostThatAnyQuorumLacks() {
        WindowBench three = new WindowBench(4, 5, B, C, D);
        three.add(1, options -> options.quorum = 2).window.open();
        three.markAllSent();
        assertThat(three.roll.shortfall()).isEqualTo(2);
        three.roll.confirm(three.member(C), Places.of(0));
        three.roll.confirm(three.member(C), Places.of(0));
        assertThat(three.roll.shortfall()).isOne();
        three.add(1);
        assertThat(three.roll.shortfall()).isEqualTo(5);
    }

    @Test
    void aMemberIsNextOnlyWhileItIsBothDueAndOpen() {
        bench.add(1).window.open();
        assertThat(roll.nextDue(0)).isNull();
        assertThat(roll.markOpenDue()).isEqualTo(2);
        assertThat(List.of(roll.nextDue(0), roll.nextDue(1))).containsExactly(bench.member(B), bench.member(C));
        roll.clearDue(bench.member(B));
        roll.fail(bench.member(C));
        assertThat(List.of(roll.isDue(bench.member(B)), roll.isDue(bench.member(C))))
                .containsExactly(false, true);
        assertThat(roll.nextDue(0)).isNull();
    }

    @Test
    void aNewWindowKeepsTheColumnsButNothingThatWasOpenOrDue() {
        Column column = roll.newColumn();
        bench.add(1).window.open();
        roll.markOpenDue();
        column.set(bench.member(C), 7);
        window.giveUp();
        bench.bench.station().setMember(B, GROUP, false);
        bench.add(1).window.open();
        assertThat(roll.isOpen(bench.member(B))).isFalse();
        assertThat(roll.isDue(bench.member(C))).isFalse();
        assertThat(column.get(bench.member(C))).isEqualTo(7);
    }

    /** The newcomer D comes first in its message, and the first row is B's, which that message needs too. */
    @Test
    void aNewcomerToAFullRollTakesARowThatIsNotNeededAndInheritsNothing() {
        List<Column> columns = List.of(roll.newColumn(), roll.newColumn());
        bench.add(1).window.open();
        Recipient row = bench.member(C);
        row.setAside(0);
        columns.forEach(column -> column.set(row, 7));
        window.giveUp();
        bench.bench.members(D);
        bench.bench.station().setMember(D, GROUP + 1, true);
        bench.bench.station().setMember(B, GROUP + 1, true);
        bench.add(1, GROUP + 1, 0, options -> {}).window.open();
        assertThat(bench.member(D)).isSameAs(row);
        assertThat(roll.find(C)).isNull();
        assertThat(row.wasAside() || row.isAside(0)).isFalse();
        assertThat(columns).allMatch(column -> column.get(row) == 0);
        bench.markAllSent();
        roll.confirm(row, Places.of(0));
        roll.fail(bench.member(B));
        window.finishServed();
        assertThat(bench.outcomes()).endsWith("D confirmed, B retries");
    }
}
