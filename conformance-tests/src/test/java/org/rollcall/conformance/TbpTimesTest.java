package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Setup;

/** The tones take 4 % of the rate, so the RTS lasts 58 us and the data 204. The sender listens for 28. */
class TbpTimesTest {
    private static final String FOR_B = "rts 262; 60 b busy+; 88 a busy+; 88 data 28; 292 b busy-";
    private static final String CLEAN = FOR_B + "; 320 a busy-";

    @Test
    void senderAndMemberHoldBusyTonesAndSilenceIsSuccess() {
        Timeline run = new Timeline("tbp", 1);
        assertThat(run.run()).containsExactly(CLEAN);
        assertThat(run.total().completion().mean()).isEqualTo(34 + 320);
    }

    @Test
    void aMemberThatHasTheMessageStaysOutOfTheRepeat() {
        assertThat(new Timeline("tbp", 2).damaging("b data 1", "c data 2").run())
                .containsExactly(
                        "rts 262; 60 b busy+; 60 c busy+; 88 a busy+; 88 data 28; 292 b busy-; 292 c busy-; 308 b feedback+; 318 b feedback-; 320 a busy-",
                        CLEAN);
    }

    @Test
    void anUnreadableRtsDrawsAnNctsAndTheOthersTimersRunOut() {
        Timeline run = new Timeline("tbp", 2).damaging("c rts 1");
        assertThat(run.run())
                .hasSize(2)
                .first()
                .isEqualTo("rts 262; 60 b busy+; 74 c feedback+; 84 c feedback-; 97 b busy-");
        assertThat(run.total().repeats()).containsExactly(0L, 1L);
    }

    @Test
    void feedbackAsAFrameLastsAsLongAsOne() {
        assertThat(new Timeline("tbp", 1)
                        .with("feedback", 1)
                        .damaging("b data 1")
                        .run())
                .containsExactly(FOR_B + "; 308 b feedback+; 320 a busy-; 353 b feedback-", CLEAN);
    }

    /** Signals here arrive 32 dB above the receive threshold. */
    @ParameterizedTest
    @CsvSource({"31, true", "33, false"})
    void anUnreadableFrameBelowTheRssiThresholdDrawsNothing(int margin, boolean objects) {
        assertThat(new Timeline("tbp", 1)
                        .with("rssi-margin", margin)
                        .damaging("b rts 1")
                        .run()
                        .get(0)
                        .contains("feedback"))
                .isEqualTo(objects);
    }

    @Test
    void aSilentGroupLooksLikeSuccess() {
        Timeline run = new Timeline("tbp", 1);
        run.setup.stop(0, 1);
        assertThat(run.run()).containsExactly("rts 262; 88 a busy+; 88 data 28; 320 a busy-");
        assertThat(run.total().deliveries().falsePresumed()).isOne();
    }

    /** At some offsets the second RTS destroys the first one's header, at others its body, and at others neither. */
    @Test
    void bothOfTwoHiddenSendersLearnThatTheirRtssCollided() {
        for (long offset = 0; offset < 400_000; offset += 3000) {
            Setup setup = new Setup(3)
                    .flow(0, Setup.GROUP, 100, Setup.once(Setup.MILLISECOND))
                    .flow(2, Setup.GROUP, 300, Setup.once(Setup.MILLISECOND + offset));
            setup.members = List.of(1);
            setup.positions.set(0, new Position(-200, 0));
            setup.positions.set(2, new Position(200, 0));
            assertThat(Runs.run(setup, "tbp").total().deliveries().made())
                    .as("at " + offset)
                    .isEqualTo(2);
        }
    }

    @Test
    void aLegacyStationDefersToTheBusyToneOfAMember() {
        Timeline run = new Timeline("tbp", 2);
        run.setup.positions.set(1, new Position(200, 0));
        run.setup.positions.set(2, new Position(400, 0));
        run.setup.overrides.put(2, Runs.protocol("plain"));
        run.setup.flow(2, Setup.GROUP, 100, Setup.once(150_000));
        run.run();
        assertThat(run.total().deliveries().made()).isEqualTo(2);
        assertThat(run.total().dataFramesPerMessage()).isOne();
    }
}
