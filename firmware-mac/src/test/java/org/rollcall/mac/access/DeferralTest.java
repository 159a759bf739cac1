package org.rollcall.mac.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.rts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** Slot 9, SIFS 16, DIFS 34, EIFS 94, header 20, RTS 52, CTS and ACK 44; an empty data frame lasts 64. */
class DeferralTest {
    private final Bench bench = new Bench();

    @Test
    void aFrameThatFindsTheMediumIdleGoesAfterDifsWithNoBackoff() {
        assertThat(bench.draws(15, 9).send(10, GROUP, 0).run()).containsExactly("34 DATA G 0 #0");
    }

    @Test
    void afterALongSilenceOnlyTheTurnaroundIsLeft() {
        assertThat(bench.send(500, GROUP, 0).run()).containsExactly("502 DATA G 0 #0");
    }

    @Test
    void aFrameWhoseDifsIsBrokenBacksOff() {
        assertThat(bench.draws(15, 3).send(0, GROUP, 0).busy(20, 100).run()).containsExactly("161 DATA G 0 #0");
    }

    @Test
    void aFrameThatFindsOnlyTheNavSetBacksOff() {
        bench.draws(15, 2).hear(0, cts(C, 500)).send(200, GROUP, 0);
        assertThat(bench.run()).containsExactly("596 DATA G 0 #0");
    }

    // busy ---100  DIFS  134 |slot|slot| 152 |sl 156--busy--300  DIFS  334 |slot|slot|slot| 361
    @Test
    void backoffFreezesAfterWholeSlotsAndIsNotDrawnAgain() {
        bench.draws(15, 5, 15).busy(1, 100).busy(156, 300).send(50, GROUP, 0);
        assertThat(bench.run()).containsExactly("361 DATA G 0 #0");
    }

    // DATA 34-98  DIFS  132  ten slots of post-backoff  222
    @ParameterizedTest
    @CsvSource({"150, 222", "300, 302"})
    void postBackoffRunsWithAnEmptyQueue(int offered, int start) {
        bench.draws(15, 10).send(0, GROUP, 0).send(offered, GROUP, 0);
        assertThat(bench.run()).containsExactly("34 DATA G 0 #0", start + " DATA G 0 #1");
    }

    @Test
    void aPostBackoffThatHasRunOutDoesNotSpareTheNextFrameItsOwn() {
        bench.draws(15, 1, 7).send(0, GROUP, 0).busy(500, 600).send(550, GROUP, 0);
        assertThat(bench.run()).endsWith("697 DATA G 0 #1");
    }

    @Test
    void eifsFollowsADamagedFrame() {
        assertThat(bench.hearDamaged(900, 1000).send(950, GROUP, 0).run()).containsExactly("1094 DATA G 0 #0");
    }

    @Test
    void aGoodFrameCancelsEifs() {
        bench.hearDamaged(900, 1000).send(950, GROUP, 0).hear(1010, ack(C, 0));
        assertThat(bench.run()).containsExactly("1088 DATA G 0 #0");
    }

    @Test
    void aReplyIgnoresEifs() {
        bench.hearDamaged(900, 1000).send(950, GROUP, 0).hear(1010, rts(A, B, 300));
        assertThat(bench.run()).containsExactly("1078 CTS B 240", "1156 DATA G 0 #0");
    }

    @Test
    void eifsRunsAlongsideTheNav() {
        bench.hear(0, cts(C, 1000)).hearDamaged(900, 1000).send(950, GROUP, 0);
        assertThat(bench.run()).containsExactly("1094 DATA G 0 #0");
    }

    // RTS ends at 1000; the NAV is cleared at 1114, and DIFS follows.
    @Test
    void anUnansweredRtsHoldsTheNavFor114() {
        bench.hear(948, rts(C, B, 2000)).send(990, GROUP, 0);
        assertThat(bench.run()).containsExactly("1148 DATA G 0 #0");
    }

    @Test
    void aFrameThatStartsInTimeKeepsTheRtsNav() {
        bench.hear(948, rts(C, B, 2000)).send(990, GROUP, 0).hearDamaged(1076, 1500);
        assertThat(bench.run()).containsExactly("3034 DATA G 0 #0");
    }

    // A bystander hears only a BMMM sender: each RTS starts 76 after the last, and the data is damaged.
    @Test
    void theNavHoldsThroughAMulticastHandshake() {
        bench.hear(948, rts(C, B, 2000)).hear(1076, rts(D, B, 1872)).hearDamaged(1204, 1500);
        assertThat(bench.send(990, GROUP, 0).run()).containsExactly("3034 DATA G 0 #0");
    }

    @Test
    void aNavResetLeavesEarlierReservations() {
        bench.hear(0, cts(D, 1456)).hear(948, rts(C, B, 2000)).send(990, GROUP, 0);
        assertThat(bench.run()).containsExactly("1534 DATA G 0 #0");
    }

    @Test
    void aShorterReservationDoesNotCutTheNav() {
        bench.hear(0, cts(D, 956)).hear(100, cts(C, 10)).send(20, GROUP, 0);
        assertThat(bench.run()).containsExactly("1034 DATA G 0 #0");
    }

    @Test
    void aPsPollReservesOnlyItsAck() {
        Frame poll = rts(C, B, 0).begin(FrameKind.PS_POLL, 0xC001, C, 16);
        assertThat(bench.hear(48, poll).send(60, GROUP, 0).run()).containsExactly("194 DATA G 0 #0");
    }

    @Test
    void aDurationWithBit15SetIsNotATime() {
        assertThat(bench.hear(56, cts(C, 0x8000)).send(70, GROUP, 0).run()).containsExactly("134 DATA G 0 #0");
    }

    @Test
    void cfEndClearsTheNav() {
        Frame end = rts(C, B, 0).begin(FrameKind.CF_END, 0, Address.BROADCAST, 16);
        bench.hear(0, cts(B, 9000)).hear(148, end).send(20, GROUP, 0);
        assertThat(bench.run()).containsExactly("234 DATA G 0 #0");
    }

    /** The first attempt follows DIFS; the second follows the timeout, DIFS and the doubled window. */
    @ParameterizedTest
    @CsvSource({
        "FHSS,   false, 128, 206, 50, 31",
        "DOT11B, false,  50, 222, 20, 63",
        "DOT11A, false,  34,  45,  9, 31",
        "DOT11G, false,  50, 222, 20, 31",
        "DOT11G, true,   28, 211,  9, 31",
        "DOT11P, false,  58,  85, 13, 31"
    })
    void everyPhyHasItsOwnTimes(Standard standard, boolean shortSlot, int difs, int timeout, int slot, int window) {
        bench.phy = Phy.of(standard, false, shortSlot);
        bench.drawsHighest(1).send(0, B, 0).run();
        assertThat(bench.sent.get(0).start()).isEqualTo(difs);
        assertThat(bench.sent.get(1).start() - bench.sent.get(0).end()).isEqualTo(timeout + difs + window * slot);
    }
}
