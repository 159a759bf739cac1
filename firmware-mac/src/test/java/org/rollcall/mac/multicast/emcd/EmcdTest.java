package org.rollcall.mac.multicast.emcd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/** The shortest vanguard lasts 52 us, and each step adds the 7 bytes that fill a slot. */
class EmcdTest {
    @Test
    void theDataFollowsPifsAfterAVanguardOfTheDrawnLength() {
        Air air = new Air(new EmcdDescriptor(), 1);
        air.node('a').draws(8, 7).send(0);
        assertThat(air.run()).isEqualTo("""
                34-154 a VANGUARD>G 221
                179-375 a DATA>G 0 #0
                375 a reports b sent
                """);
    }

    @Test
    void ofTwoThatStartTogetherTheShorterVanguardGivesWay() {
        Air air = new Air(new EmcdDescriptor(), 1);
        air.node('a').draws(8, 0).send(0);
        air.node('x').draws(8, 1).send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a VANGUARD>G 221
                34-98 x VANGUARD>G 221
                123-319 x DATA>G 0 #0
                319 x reports b sent
                371-423 a VANGUARD>G 221
                448-644 a DATA>G 0 #0
                644 a reports b sent
                """);
        assertThat(air.node('b').delivered).hasSize(2);
    }

    @Test
    void vanguardsOfOneLengthHideEachOther() {
        Air air = new Air(new EmcdDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a VANGUARD>G 221
                34-86 x VANGUARD>G 221
                111-307 a DATA>G 0 #0
                111-307 x DATA>G 0 #0
                307 a reports b sent
                307 x reports b sent
                """);
        assertThat(air.node('b').delivered).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"90, 1", "90.001, 2"})
    void energyThatEndsWithinTheSensingTimeIsNoRival(double untilMicros, int vanguards) {
        Air air = new Air(new EmcdDescriptor(), 0);
        air.node('a').send(0);
        air.node('x').switchOff().jam(Tone.DATA, 34, untilMicros);
        assertThat(air.run("VANGUARD").lines()).hasSize(vanguards);
    }

    /** At 2 Mb/s a slot of 20 us is exactly 5 bytes. */
    @Test
    void aStepIsTheFewestBytesThatLastASlot() {
        Air air = new Air(new EmcdDescriptor(), 0);
        air.phy = Phy.of(Standard.DOT11B);
        air.node('a').draws(8, 1).send(0).config.controlRateKbps = 2000;
        assertThat(air.run("VANGUARD")).isEqualTo("""
                50-346 a VANGUARD>G 1246
                """);
    }
}
