package org.rollcall.mac.multicast.riskrts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.host.Counter;

/** Station a overhears its neighbours b and c. The stations from d on are hidden from it. */
class RiskRtsTest {
    @Test
    void withNoHiddenStationKnownTheDataGoesAlone() {
        Air air = new Air(new RiskRtsDescriptor(), 2);
        link(air, 0, 'b', C);
        link(air, 100, 'c', GROUP);
        link(air, 200, 'c', A);
        air.node('c').switchOff();
        air.node('a').send(1000);
        assertThat(air.run("a RTS|a DATA")).isEqualTo("""
                1002-1198 a DATA>G 0 #0
                """);
    }

    @Test
    void theNeighbourThatSilencesMostRiskIsAsked() {
        Air air = new Air(new RiskRtsDescriptor(), 2);
        link(air, 0, 'b', D);
        link(air, 100, 'c', D);
        link(air, 200, 'c', E);
        air.node('a').send(1000);
        assertThat(air.run()).isEqualTo("""
                0-64 b DATA>d 0 #0
                100-164 c DATA>d 0 #0
                200-264 c DATA>e 0 #0
                1002-1054 a RTS>c 272
                1070-1114 c CTS>a 212
                1130-1326 a DATA>G 0 #0
                1326 a reports b sent, c sent
                """);
    }

    @Test
    void anOverheardRtsShowsALinkAndACtsDoesNot() {
        Air air = new Air(new RiskRtsDescriptor(), 2);
        air.node('b').inject(0, cts(D, 0)).inject(100, cts(E, 0));
        air.node('c').inject(200, rts(D, C, 0));
        air.node('a').send(1000);
        assertThat(air.run("a RTS")).isEqualTo("""
                1002-1054 a RTS>c 272
                """);
    }

    @Test
    void aFrameThatClaimsToBeFromAGroupOrFromThisStationShowsNoLink() {
        Air air = new Air(new RiskRtsDescriptor(), 1);
        air.node('b').inject(0, data(D, GROUP, 0, 0, "")).inject(100, data(D, A, 0, 0, ""));
        air.node('a').send(1000);
        assertThat(air.run("a RTS|a DATA")).isEqualTo("""
                1002-1198 a DATA>G 0 #0
                """);
    }

    /** The last message comes after the two lists have changed places. */
    @Test
    void aNeighbourIsDroppedOnlyAtTheRetryLimitAndTheDataGoesAnyway() {
        Air air = new Air(new RiskRtsDescriptor(), 2).with("memory", 1);
        link(air, 0, 'b', D);
        link(air, 100, 'b', E);
        link(air, 200, 'c', D);
        air.node('b').switchOff();
        air.node('a').send(1000).send(2000).send(1_500_000).config.retryLimit = 2;
        assertThat(air.run("a RTS|a DATA")).isEqualTo("""
                1002-1054 a RTS>b 272
                1151-1203 a RTS>b 272
                1291-1487 a DATA>G 0 #0
                2002-2054 a RTS>c 272
                2130-2326 a DATA>G 0 #1
                1500002-1500054 a RTS>c 272
                1500130-1500326 a DATA>G 0 #2
                """);
    }

    /** The memory is a second, and a frame starts 2 us after its message has come. */
    @ParameterizedTest
    @CsvSource({
        "0, 900000 1999997, RTS DATA RTS DATA",
        "0, 900000 1100000 1999998, RTS DATA RTS DATA DATA",
        "0, 1999998, DATA",
        "999935, 1999998, DATA",
        "999936, 2999997, RTS DATA",
        "999936, 2999998, DATA",
        "2499936, 3400000 4499997 4600000, RTS DATA RTS DATA DATA"
    })
    void aLinkIsKeptForOneMemoryAndAtMostTwo(int heardMicros, String sentMicros, String frames) {
        Air air = new Air(new RiskRtsDescriptor(), 1).with("memory", 1);
        link(air, heardMicros, 'b', D);
        for (String micros : sentMicros.split(" ", -1)) {
            air.node('a').send(Integer.parseInt(micros));
        }
        assertThat(air.run("a RTS|a DATA").lines().map(line -> line.split("[ >]", -1)[2]))
                .containsExactly(frames.split(" ", -1));
    }

    @Test
    void aStationThatFindsNoRoomIsCountedAndLeftOut() {
        Air air = new Air(new RiskRtsDescriptor(), 2).with("stations", 2);
        link(air, 0, 'b', D);
        link(air, 100, 'b', GROUP);
        link(air, 200, 'b', E);
        link(air, 300, 'c', D);
        air.node('a').send(1000);
        assertThat(air.run("a RTS")).isEqualTo("""
                1002-1054 a RTS>b 272
                """);
        assertThat(air.node('a').counter(Counter.TABLE_FULL)).isEqualTo(2);
    }

    @Test
    void aStationThatCannotSendKeepsNoLists() {
        Air air = new Air(new RiskRtsDescriptor(), 1);
        link(air, 0, 'b', D);
        air.node('a').config.queueCapacity = 0;
        air.run();
        assertThat(air.node('a').counter(Counter.TABLE_FULL)).isZero();
    }

    private static final long E = D + 1;

    /** A frame of 64 us that a overhears. */
    private static void link(Air air, double micros, char from, long to) {
        air.node(from).inject(micros, data(to, air.node(from).address(), 0, 0, ""));
    }
}
