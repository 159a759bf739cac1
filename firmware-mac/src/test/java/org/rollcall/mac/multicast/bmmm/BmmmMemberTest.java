package org.rollcall.mac.multicast.bmmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rak;
import static org.rollcall.mac.Bench.rts;
import static org.rollcall.mac.Bench.sequenceReset;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Frame;

/** A is the second member of sender B's batch. The data lasts 64 and, unless stated, ends at 364 and announces 604. */
class BmmmMemberTest {
    private final Bench bench = new Bench();

    BmmmMemberTest() {
        bench.protocol = new Bmmm(0);
        bench.station().join(GROUP);
    }

    @Test
    void itAnswersItsOwnTurnsThoughTheEarlierOnesSetItsNav() {
        bench.hear(44, rts(C, B, 508)).hear(112, cts(B, 448)).hear(172, rts(A, B, 380));
        bench.hear(300, data(GROUP, B, 240, 0, "hi"))
                .hear(380, rak(C, 180))
                .hear(440, ack(B, 120))
                .hear(500, rak(A, 60));
        assertThat(bench.run()).containsExactly("240 CTS B 320", "560 ACK B 0");
        assertThat(bench.delivered).containsExactly("B>G hi");
    }

    @Test
    void itTakesDataWhoseRtsItMissedAndAcknowledgesARepeatWithoutHandingItUp() {
        bench.hear(300, data(GROUP, B, 240, 0, "hi")).hear(449, rak(A, 111));
        bench.hear(1300, data(GROUP, B, 120, 0, "hi", Frame.RETRY)).hear(1380, rak(A, 60));
        assertThat(bench.run()).containsExactly("509 ACK B 51", "1440 ACK B 0");
        assertThat(bench.delivered).containsExactly("B>G hi");
    }

    @Test
    void itYieldsToAnotherStationsReservation() {
        bench.hear(0, cts(D, 500)).hear(100, rts(C, B, 900)).hear(228, rts(A, B, 772));
        assertThat(bench.hear(300, data(GROUP, B, 240, 0, "hi"))
                        .hear(380, rak(A, 180))
                        .run())
                .isEmpty();
    }

    @Test
    void itDoesNotAcknowledgeOnTheStrengthOfAnEarlierMessage() {
        bench.hear(300, data(GROUP, B, 240, 0, "hi")).hearDamaged(1300, 1364).hear(1500, rak(A, 60));
        assertThat(bench.run()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"57, 0", "58, 1", "62, 1", "63, 0"})
    void itAnswersOnlyARakThatPointsToTheAnnouncedEnd(int duration, int answers) {
        assertThat(bench.hear(300, data(GROUP, B, 240, 0, "hi"))
                        .hear(500, rak(A, duration))
                        .run())
                .hasSize(answers);
    }

    @Test
    void itDoesNotAcknowledgeForAGroupThatItLeft() {
        bench.station().leave(GROUP);
        assertThat(bench.hear(300, data(GROUP, B, 240, 0, "hi"))
                        .hear(500, rak(A, 60))
                        .run())
                .isEmpty();
    }

    @Test
    void itForgetsTheDataOfASenderThatRestarted() {
        bench.hear(300, data(GROUP, B, 1240, 0, "hi"))
                .hear(500, sequenceReset(A, B))
                .hear(1500, rak(A, 60));
        assertThat(bench.run()).containsExactly("584 ACK B 0");
    }

    @Test
    void theRakOfAnotherSenderThatPointsToTheSameEndIsNotAnswered() {
        assertThat(bench.hear(300, data(GROUP, B, 240, 0, "hi"))
                        .hear(380, rak(A, C, 180))
                        .run())
                .isEmpty();
    }
}
