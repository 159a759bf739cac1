package org.rollcall.sim.provision;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AcquaintancesTest {
    @Test
    void aStationsKnowersFollowWhatEachIsTold() {
        Acquaintances told = new Acquaintances(new int[][] {{2}, {}, {0}, {0, 2}});
        assertThat(told.andKnowersOf(2)).containsExactly(0, 2, 3);

        told.set(1, new int[] {2, 3});
        told.set(3, new int[] {0});
        assertThat(told.andKnowersOf(2)).containsExactly(0, 1, 2);
        assertThat(told.andKnowersOf(3)).containsExactly(1, 3);
    }
}
