package org.rollcall.mac.multicast.npbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.rts;
import static org.rollcall.mac.air.Injected.groupRts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;

class NpbpTest {
    @ParameterizedTest
    @CsvSource({"49, 2", "50, 1"})
    void aMemberObjectsOnlyIfItsDrawIsBelowTheChance(int draw, int dataFrames) {
        Air air = new Air(new NpbpDescriptor(), 1).damage("b DATA 1");
        air.node('b').draws(100, draw);
        air.node('a').send(0);
        assertThat(air.run("DATA").lines()).hasSize(dataFrames);
    }

    @Test
    void aMemberThatHasTheMessageIgnoresADamagedRepeat() {
        Air air = new Air(new NpbpDescriptor(), 2).damage("b DATA 1", "c DATA 2");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 272 #0
                106-302 a DATA>G 60 #0
                318-362 b NAK>a 0
                422.671-478.671 a RTS>G 272 #0
                494.671-690.671 a DATA>G 60 #0 retry
                759.342 a reports b presumed, c presumed
                """);
    }

    @Test
    void anRtsWithNoNumberTakesBackTheWait() {
        Air air = new Air(new NpbpDescriptor(), 1);
        air.node('a').switchOff().inject(0, groupRts(A, 272, 0)).inject(100, rts(GROUP, A, 272));
        assertThat(air.run()).isEqualTo("""
                0-56 a RTS>G 272 #0
                100-152 a RTS>G 272
                """);
    }

    @Test
    void aMemberThatHasLeftDoesNotObject() {
        Air air = new Air(new NpbpDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0);
        air.node('b').at(200, station -> station.leave(GROUP));
        assertThat(air.run("NAK|reports")).isEqualTo("""
                370.671 a reports b presumed
                """);
    }

    @Test
    void aMemberWithAFastClockWaitsForTheEndOfLongData() {
        Air air = new Air(new NpbpDescriptor(), 1);
        air.node('b').driftPpm = 1000;
        air.node('a').send(0, GROUP, 2300).driftPpm = -1000;
        assertThat(air.run()).isEqualTo("""
                34.035-90.035 a RTS>G 3204 #0
                106.051-3234.051 a DATA>G 60 #0
                3302.79 a reports b presumed
                """);
    }
}
