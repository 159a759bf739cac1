package org.rollcall.mac.multicast.bsma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;
import static org.rollcall.mac.air.Injected.nak;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;

class BsmaTest {
    @Test
    void aNakBringsARepeatAndSilenceIsSuccess() {
        Air air = new Air(new BsmaDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 332
                102-146 b CTS>a 272
                162-358 a DATA>G 60 #0
                374-418 b NAK>a 0
                487.342-539.342 a RTS>G 332
                555.342-599.342 b CTS>a 272
                615.342-811.342 a DATA>G 60 #0 retry
                888.684 a reports b presumed
                """);
    }

    @Test
    void aMemberThatSentNoCtsSendsNoNak() {
        Air air = new Air(new BsmaDescriptor(), 2).miss("c RTS 1").damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 332
                102-146 b CTS>a 272
                162-358 a DATA>G 60 #0
                435.342 a reports b presumed, c presumed
                """);
        assertThat(air.node('c').delivered).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 2"})
    void anUnreadableNakCountsOnlyIfEnergyDoes(int energy, int dataFrames) {
        Air air = new Air(new BsmaDescriptor(), 1).with("energy", energy).damage("b DATA 1", "a NAK 1");
        air.node('a').send(0);
        assertThat(air.run("DATA").lines()).hasSize(dataFrames);
    }

    @Test
    void aNakForAnotherSenderIsNoObjection() {
        Air air = new Air(new BsmaDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').switchOff().inject(374, nak(D));
        assertThat(air.run("DATA|reports")).isEqualTo("""
                162-358 a DATA>G 60 #0
                435.342 a reports b presumed
                """);
    }

    @Test
    void dataFromAnotherSenderOrForAnotherGroupIsNotTheDataThatWasAskedFor() {
        Air air = new Air(new BsmaDescriptor(), 1);
        air.node('a')
                .switchOff()
                .inject(0, rts(GROUP, A, 332))
                .inject(128, data(GROUP, C, 0, 0, ""))
                .inject(200, data(GROUP + 1, A, 0, 0, ""));
        assertThat(air.run()).isEqualTo("""
                0-52 a RTS>G 332
                68-112 b CTS>a 272
                128-192 a DATA>G 0 #0
                200-264 a DATA>H 0 #0
                340-384 b NAK>a 0
                """);
    }

    @Test
    void aMemberThatHasLeftDoesNotObject() {
        Air air = new Air(new BsmaDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0);
        air.node('b').at(200, station -> station.leave(GROUP));
        assertThat(air.run("NAK|reports")).isEqualTo("""
                435.342 a reports b presumed
                """);
    }

    /** In 3 ms its clock gains 6 us on the sender's, and no round trip is allowed for. */
    @Test
    void aMemberWithAFastClockWaitsForTheEndOfLongData() {
        Air air = new Air(new BsmaDescriptor(), 1);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 1);
        air.node('b').driftPpm = 1000;
        air.node('a').send(0, GROUP, 2300).driftPpm = -1000;
        assertThat(air.run()).isEqualTo("""
                34.035-86.035 a RTS>G 3264
                102.019-146.019 b CTS>a 3204
                162.035-3290.035 a DATA>G 60 #0
                3354.113 a reports b presumed
                """);
    }
}
