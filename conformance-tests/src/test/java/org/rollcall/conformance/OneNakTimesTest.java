package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.scenario.Setup;

/** The exact exchanges of {@code nlbp}, {@code ndbp} and {@code npbp}, and the three ways in which Shankar says they fail. */
class OneNakTimesTest {
    @Test
    void theLeaderObjectsASifsAfterTheData() {
        assertThat(new Timeline("nlbp", 2).damaging("b data 1").run())
                .containsExactly("rts>b 272; 80 data 60; 292 nak 0", "rts>b 272; 80 data 60");
    }

    @Test
    void nobodyButTheLeaderMayObject() {
        Timeline run = new Timeline("nlbp", 2).damaging("c data 1");
        assertThat(run.run()).containsExactly("rts>b 272; 80 data 60");
        assertThat(run.total().deliveries().falsePresumed()).isOne();
    }

    @Test
    void aMemberThatHasTheMessageIgnoresADamagedRepeat() {
        assertThat(new Timeline("npbp", 2)
                        .with("chance", 100)
                        .damaging("b data 1", "c data 2")
                        .run())
                .containsExactly("rts 272; 72 data 60; 284 nak 0", "rts 272; 72 data 60");
    }

    /** The data reserves SIFS, 31 slots and a NAK. */
    @Test
    void theShortestDelayObjectsForAll() {
        Timeline run = new Timeline("ndbp", 3).damaging("b data 1", "c data 1", "d data 1");
        List<String> lines = run.run();
        assertThat(lines).hasSize(2).endsWith("rts 551; 72 data 339");
        assertThat(lines.get(0))
                .isIn(IntStream.range(0, 32)
                        .mapToObj(slot -> "rts 551; 72 data 339; " + (284 + 9 * slot) + " nak 0")
                        .toList());
        assertThat(run.total().deliveries().falsePresumed()).isZero();
    }

    @Test
    void naksThatCollideLookLikeSuccess() {
        Timeline run = new Timeline("ndbp", 2).with("slots", 1).damaging("b data 1", "c data 1");
        assertThat(run.run()).containsExactly("rts 272; 72 data 60; 284 nak 0; 284 nak 0");
        assertThat(run.total().deliveries().falsePresumed()).isEqualTo(2);
    }

    /** A lone member that loses half of the data stays silent half of the time, so it ends without 1 message in 3. */
    @Test
    void aMemberThatDrawsSilenceIsPresumedServed() {
        Setup setup = new Setup(2).flow(0, Setup.GROUP, 100, Setup.saturated(3000));
        setup.errors = new ErrorRates(0.5, 0, 0);
        assertThat(Runs.run(setup, "npbp").total().deliveries().falsePresumed()).isBetween(900L, 1100L);
    }
}
