package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;

/** Stations d and e are contenders, which show themselves by an RTS. The first message lets the members report them. */
class CtsProtectionTest {
    private static final long E = D + 1;

    private final Air air = new Air(new RollcallDescriptor(), 2);

    @Test
    void theGuardsBetweenThemHearEveryHiddenStationAndOneCtsIsEnough() {
        air.hide("ad", "ae", "cd", "be")
                .damage("b CLEAR 2")
                .node('e')
                .switchOff()
                .inject(100, Bench.rts(D, E, 0));
        contend().node('a').send(200).send(2000).send(4000);
        assertThat(air.run("CLEAR|CTS|DATA")).isEqualTo("""
                202-398 a DATA>G 280 #0
                2002-2078 a CLEAR>G 120 for 492 b c
                2094-2138 b CTS>a 552
                2154-2198 c CTS>a 492
                2214-2410 a DATA>G 280 #1
                4002-4078 a CLEAR>G 120 for 492 b c
                4154-4198 c CTS>a 492
                4214-4410 a DATA>G 280 #2
                """);
    }

    @Test
    void theMemberThatHearsMostHiddenStationsIsChosenFirst() {
        air.hide("ad", "ae", "be").node('e').switchOff().inject(100, Bench.rts(D, E, 0));
        contend().node('a').send(200).send(2000);
        assertThat(air.run("CLEAR")).isEqualTo("""
                2002-2070 a CLEAR>G 60 for 492 c
                """);
    }

    /** One guard takes 128 us, and data of 240 bytes 384. */
    @ParameterizedTest
    @CsvSource({"1, 238, 0", "1, 240, 1", "0, 240, 0"})
    void againstStationsThatItHearsItProtectsOnlyDataThreeTimesAsLongAsTheProtection(
            int guards, int length, int clears) {
        contend().with("guards", guards).node('a').send(200, GROUP, length);
        assertThat(air.run("CLEAR").lines()).hasSize(clears);
    }

    @Test
    void repairsAreProtectedLikeFirstCopies() {
        contend().damage("b DATA 1").node('a').send(200, GROUP, 300);
        assertThat(air.run("CLEAR|DATA|REPAIR")).isEqualTo("""
                202-270 a CLEAR>G 60 for 760 b
                346-810 a DATA>G 280 #0
                1143-1211 a CLEAR>G 60 for 692 b
                1287-1775 a REPAIR>concealed 188 #0 row 0 of {0}
                """);
    }

    @Test
    void aMemberThatMissesFarMoreThanAnotherIsNotTheGuard() {
        contend().damage("b DATA 2").node('a').send(200, GROUP, 300).send(5000, GROUP, 300);
        assertThat(air.run("CLEAR").lines())
                .hasSize(3)
                .map(line -> line.substring(line.length() - 1))
                .containsExactly("b", "b", "c");
    }

    @Test
    void theMembersTakeTurnsAsGuardAndAfterFourRetryLimitsTheBurstGoesUnprotected() {
        air.node('b').switchOff();
        air.node('c').switchOff();
        contend().node('a').send(200, GROUP, 300, options -> options.retryLimit = 1);
        assertThat(air.run("CLEAR|DATA")).isEqualTo("""
                202-270 a CLEAR>G 60 for 760 b
                396-464 a CLEAR>G 60 for 760 c
                608-676 a CLEAR>G 60 for 760 b
                856-924 a CLEAR>G 60 for 760 c
                1176-1640 a DATA>G 280 #0
                """);
    }

    @Test
    void aGuardWhoseNavIsSetByAnotherStationStaysSilent() {
        contend().setNav('b', 1000).node('a').send(200, GROUP, 300);
        assertThat(air.run("CLEAR|CTS")).isEqualTo("""
                0-44 z CTS>y 956
                202-270 a CLEAR>G 60 for 760 b
                286-330 b CTS>a 760
                """);
    }

    private Air contend() {
        air.node('d').switchOff().inject(0, Bench.rts(E, D, 0));
        return air;
    }
}
