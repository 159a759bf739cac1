package org.rollcall.mac.multicast.rollcall.rate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClimbTest {
    private static final int WINDOW = 128;

    /** A message's time on each rung: those of 802.11ax on 20 MHz, in µs. */
    private static final int[] NANOS = {964, 482, 321, 241, 161, 120, 107, 96, 80, 72, 64, 58};

    private final Climb climb = new Climb(NANOS.length);
    private final int[] windowsAt = new int[NANOS.length];

    ClimbTest() {
        climb.begin(NANOS.length);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4, 5, 6, 9, 11})
    void itFindsACliffWithinSixWindowsAndStaysBelowIt(int best) {
        run(6, cliffAbove(best));
        assertThat(climb.rung()).isEqualTo(best);

        int before = windowsAt[best];
        run(200, cliffAbove(best));
        assertThat(windowsAt[best] - before).isEqualTo(200);
    }

    @Test
    void aLossThatNoRateCuresDoesNotDragItDown() {
        run(1000, rung -> 200);

        assertThat(windowsAt[11]).isGreaterThan(950);
    }

    @Test
    void aRungThatPassesItsTrialButDeliversLessIsTriedEverMoreRarely() {
        run(1000, rung -> rung <= 7 ? Climb.ALL : rung == 8 ? 150 : 0);

        assertThat(windowsAt[8]).isBetween(5, 30);
        assertThat(windowsAt[7]).isGreaterThan(950);
    }

    @Test
    void itFollowsAMemberOutAndBack() {
        run(20, cliffAbove(10));
        run(6, cliffAbove(2));
        assertThat(climb.rung()).isEqualTo(2);

        run(40, cliffAbove(10));
        assertThat(climb.rung()).isEqualTo(10);
    }

    @Test
    void oneFadeCostsOneRungForAWhile() {
        run(20, cliffAbove(11));
        climb.onLost();
        assertThat(climb.rung()).isEqualTo(10);

        run(6, cliffAbove(11));
        assertThat(climb.rung()).isEqualTo(11);
    }

    @Test
    void aStrongerSignalStartsTheSearchAgainAtOnce() {
        climb.onLevel(-80);
        run(8, cliffAbove(1));
        climb.onLevel(-78);
        run(1, cliffAbove(1));

        climb.onLevel(-60);
        run(4, cliffAbove(11));
        assertThat(climb.rung()).isEqualTo(11);
    }

    private static IntUnaryOperator cliffAbove(int best) {
        return rung -> rung <= best ? Climb.ALL : 0;
    }

    /** As a sender does it, over a channel that gives each rung's delivery. */
    private void run(int windows, IntUnaryOperator delivery) {
        for (int window = 0; window < windows; window++) {
            int rung = climb.rung();
            int tried = climb.trialRung();
            int needed = climb.delivery() / 2;
            windowsAt[rung]++;
            if (delivery.applyAsInt(rung) < Climb.ALL / 4) {
                climb.onLost();
                continue;
            }
            climb.onWindow(WINDOW, delivery.applyAsInt(rung), NANOS, 0);
            if (tried != Climb.NO_TRIAL) {
                climb.onTrial(tried, delivery.applyAsInt(tried) >= needed);
            }
        }
    }
}
