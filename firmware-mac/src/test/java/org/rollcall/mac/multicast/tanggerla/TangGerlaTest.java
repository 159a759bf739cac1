package org.rollcall.mac.multicast.tanggerla;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

class TangGerlaTest {
    @Test
    void oneCtsLetsTheDataGoAndNobodyObjectsToItsLoss() {
        Air air = new Air(new TangGerlaDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 272
                102-146 b CTS>a 212
                162-358 a DATA>G 0 #0
                358 a reports b sent
                """);
    }

    @Test
    void twoCtsFramesCollideUntilTheRetryLimit() {
        Air air = new Air(new TangGerlaDescriptor(), 2);
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 272
                102-146 b CTS>a 212
                102-146 c CTS>a 212
                198-250 a RTS>G 272
                266-310 b CTS>a 212
                266-310 c CTS>a 212
                295 a reports b failed (retries), c failed (retries)
                """);
    }

    @Test
    void energyMayCountAsACts() {
        Air air = new Air(new TangGerlaDescriptor(), 2).with("energy", 1);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 272
                102-146 b CTS>a 212
                102-146 c CTS>a 212
                162-358 a DATA>G 0 #0
                358 a reports b sent, c sent
                """);
    }

    @Test
    void silenceIsNoEnergy() {
        Air air = new Air(new TangGerlaDescriptor(), 1).with("energy", 1).miss("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 272
                212-264 a RTS>G 272
                280-324 b CTS>a 212
                340-536 a DATA>G 0 #0
                536 a reports b sent
                """);
    }

    @Test
    void aMemberWhoseNavIsSetLeavesTheAnswerToTheOthers() {
        Air air = new Air(new TangGerlaDescriptor(), 2).setNav('c', 1000);
        air.node('a').send(100);
        assertThat(air.run()).isEqualTo("""
                0-44 z CTS>y 956
                102-154 a RTS>G 272
                170-214 b CTS>a 212
                230-426 a DATA>G 0 #0
                426 a reports b sent, c sent
                """);
    }

    /** They allow for a round trip of 40.03 us, of which a slot is hidden in the CTS. */
    @Test
    void onALongLinkTheDataWaitsForTheLatestCts() {
        Air air = new Air(new TangGerlaDescriptor(), 1).with("energy", 1);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 6000);
        air.node('b').placeAt(6000, 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 272
                122.014-166.014 b CTS>a 212
                193.028-389.028 a DATA>G 0 #0
                389.028 a reports b sent
                """);
    }
}
