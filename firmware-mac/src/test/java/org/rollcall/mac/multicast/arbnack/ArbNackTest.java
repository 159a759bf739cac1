package org.rollcall.mac.multicast.arbnack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/** An ARB lasts 6 us, and a NACK 15. */
class ArbNackTest {
    @Test
    void aMemberThatSensesAnArbAndLacksTheDataSendsANack() {
        Air air = new Air(new ArbNackDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 68 #0
                246-252 b pulse
                268-283 c pulse
                350-546 a DATA>G 68 #0 retry
                562-568 b pulse
                562-568 c pulse
                614 a reports b presumed, c presumed
                """);
    }

    @Test
    void withNoArbThereIsNoNack() {
        Air air = new Air(new ArbNackDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 68 #0
                298 a reports b presumed
                """);
        assertThat(air.node('b').delivered).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"114, true", "114.001, false"})
    void energyIsAnArbOnlyIfItLastsAtMostAMiniSlot(double untilMicros, boolean objects) {
        Air air = new Air(new ArbNackDescriptor(), 0);
        air.node('x').switchOff().jam(Tone.DATA, 100, untilMicros);
        assertThat(air.run().contains("a pulse")).isEqualTo(objects);
    }

    /** Its own NACK ends at 137. The sensing time and a mini-slot follow. */
    @ParameterizedTest
    @CsvSource({"156, 1", "156.001, 2"})
    void theTailOfAnotherNackIsNoArb(double untilMicros, int nacks) {
        Air air = new Air(new ArbNackDescriptor(), 0);
        air.node('x').switchOff().jam(Tone.DATA, 100, 106).jam(Tone.DATA, 150, untilMicros);
        assertThat(air.run("a pulse").lines()).hasSize(nacks);
    }

    @ParameterizedTest
    @CsvSource({"260, 1", "260.001, 2"})
    void onlyEnergyAfterTheArbsSlotIsANack(double untilMicros, int dataFrames) {
        Air air = new Air(new ArbNackDescriptor(), 1);
        air.node('b').switchOff().jam(Tone.DATA, 250, untilMicros);
        air.node('a').send(0);
        assertThat(air.run("DATA").lines()).hasSize(dataFrames);
    }
}
