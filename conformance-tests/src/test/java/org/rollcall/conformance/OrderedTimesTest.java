package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Standard;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.BandPlan;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.scenario.Setup;

/**
 * The exact exchanges, and the weaknesses, of the protocols whose members answer one after another. A listing lasts 68 us
 * with one member and 76 with two, an inquiry 68 and a receipt 56. A turn has 7 us for the round trip.
 */
class OrderedTimesTest {
    @Test
    void mmpAsksForCtssOnlyOnARepeatAndOnlyOfThoseThatWereSilent() {
        Timeline run = timeline("mmp", 2).damaging("c data 1");
        assertThat(run.run())
                .containsExactly(
                        "ack-order 370; 92 data 158; 304 receipt 86",
                        "listing-rts 358; 84 cts 298; 151 data 79; 363 receipt 7");
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 2L);
    }

    @Test
    void aMemberThatMissedTheOrderKeepsTheDataButHasNoTurn() {
        assertThat(timeline("mmp", 2).damaging("b ack-order 1").run())
                .containsExactly(
                        "ack-order 370; 92 data 158; 383 receipt 7",
                        "listing-rts 358; 84 cts 298; 151 data 79; 363 receipt 7");
    }

    @Test
    void bpbtHoldsEachBusyToneFromTheRtsToThatMembersAck() {
        assertThat(timeline("bpbt", 2).run())
                .containsExactly(
                        "listing-rts 504; 78 b busy+; 78 c busy+; 92 cts 444; 159 cts 377; 226 data 158; 438 receipt 86; 494 b busy-; 517 receipt 7; 573 c busy-");
    }

    @Test
    void withNoCtsThereIsNoDataAndTheToneIsDropped() {
        assertThat(timeline("bpbt", 1).damaging("a cts 1").run().get(0))
                .isEqualTo("listing-rts 358; 70 b busy+; 84 cts 298; 160 b busy-");
    }

    @Test
    void rmacAnswersWithTonesAloneAndItsRtsReservesNothing() {
        Timeline run = timeline("rmac", 2).damaging("b data 1");
        assertThat(run.run())
                .containsExactly(
                        "listing-rts 0; 78 b busy+; 78 c busy+; 106 data 66; 302 b busy-; 302 c busy-; 351 c feedback+; 361 c feedback-",
                        "listing-rts 0; 70 b busy+; 98 data 33; 294 b busy-; 310 b feedback+; 320 b feedback-");
        assertThat(run.total().outcomes()).containsEntry(Claim.PRESUMED, 2L);
    }

    @Test
    void rmacSendsNoDataWithoutABusyTone() {
        assertThat(timeline("rmac", 1).damaging("b listing-rts 1").run().get(0)).isEqualTo("listing-rts 0");
    }

    @Test
    void rmacTakesAFalseAlarmForAnAck() {
        Setup setup = stream(4);
        Card usual = Card.ordinary(Standard.DOT11A);
        setup.card = new Card(
                usual.powerDbm(),
                usual.noiseDbm(),
                usual.sensitivity(),
                usual.carrierDbm(),
                usual.energyDbm(),
                usual.ccaMode(),
                usual.capture(),
                usual.captureDb(),
                List.of(Card.ToneSense.ORDINARY, new Card.ToneSense(0, 5000, 0.05, 0), Card.ToneSense.ORDINARY),
                0,
                Map.of(),
                Delays.NONE);
        setup.errors = new ErrorRates(0.2, 0, 0);
        assertThat(Runs.run(setup, "rmac").total().deliveries().falsePresumed()).isPositive();
    }

    /** Even with no loss, each member adds its turns to every message. */
    @ParameterizedTest
    @CsvSource({"mmp, 79", "bpbt, 146", "rmac, 33", "nak-poll, 93"})
    void everyMemberCostsTime(String protocol, int turnMicros) {
        assertThat(lastStart(protocol, 20) - lastStart(protocol, 10))
                .isBetween(10_000L * turnMicros, 10_000L * turnMicros + 84_000);
    }

    @Test
    void nakPollGoesOnAfterPifsAndAsksOnlyTheObjectorAgain() {
        Timeline run = new Timeline("nak-poll", 2).from("data").damaging("c data 1");
        assertThat(run.run())
                .containsExactly("data 144; 212 inquiry 204; 305 inquiry 60; 389 nak 0", "data 144; 212 inquiry 60");
        assertThat(run.total().deliveries().falsePresumed()).isZero();
    }

    @Test
    void aNakThatCannotBeReadStillCounts() {
        assertThat(new Timeline("nak-poll", 1)
                        .from("data")
                        .damaging("b data 1", "a nak 1")
                        .run())
                .containsExactly("data 144; 212 inquiry 60; 296 nak 0", "data 144; 212 inquiry 60");
    }

    @Test
    void nakPollPresumesAMemberThatMissedItsInquiryToo() {
        Timeline run = new Timeline("nak-poll", 1).damaging("b data 1", "b inquiry 1");
        assertThat(run.run()).containsExactly("data 144; 212 inquiry 60");
        assertThat(run.total().deliveries().falsePresumed()).isOne();
    }

    /** C lacks the data, and cannot say so until the sender has contended again for its turn. */
    @Test
    void rrarRepairsAMemberOnlyInItsTurn() {
        Timeline run = new Timeline("rrar", 2).from("none").damaging("c data 1");
        assertThat(run.run().get(0)).startsWith("data 156; 212 inquiry 72; 296 receipt 0; ");
        assertThat(run.total().contentionsPerMessage()).isEqualTo(2);
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 2L);
        assertThat(new Timeline("rrar", 2)
                        .from("inquiry")
                        .damaging("c data 1")
                        .run()
                        .subList(2, 4))
                .containsExactly("inquiry 72; 84 receipt 0; 156 data 156", "inquiry 72; 84 receipt 0");
    }

    @Test
    void rrarGivesUpAMemberThatNeverTakesTheData() {
        Timeline run = new Timeline("rrar", 1).damaging("b data 1", "b data 2", "b data 3");
        run.setup.mac.retryLimit = 3;
        assertThat(run.run().get(0).split("data", -1)).hasSize(4);
        assertThat(run.total().outcomes()).containsEntry(Claim.FAILED, 1L);
    }

    /** The tones cost nothing here, so that frames last as long as in the other protocols. */
    private static Timeline timeline(String protocol, int members) {
        Timeline timeline = new Timeline(protocol, members).from("listing-rts|ack-order");
        timeline.setup.band = new BandPlan(0, 8, false);
        return timeline;
    }

    private static Setup stream(int members) {
        return new Setup(1 + members).flow(0, Setup.GROUP, 100, Setup.saturated(200));
    }

    /** From a lone message's first frame or tone to its last. Ten more addresses make a listing 80 us longer. */
    private static long lastStart(String protocol, int members) {
        List<CapturedFrame> air = Runs.capture(timeline(protocol, members).setup.scenario(), protocol);
        return air.get(air.size() - 1).nanos() - air.get(0).nanos();
    }
}
