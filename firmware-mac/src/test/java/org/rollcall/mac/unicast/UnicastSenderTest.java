package org.rollcall.mac.unicast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.sequenceReset;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Bench.Sent;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.SendOptions;

/** A data frame with a body of 100 bytes lasts 196; the timeout is 45. */
class UnicastSenderTest {
    private final Bench bench = new Bench();

    // DATA 34-230  ACK 246-290
    @Test
    void anAcknowledgedFrameIsConfirmed() {
        assertThat(bench.answering(frame -> true).send(0, B, 100).run()).containsExactly("34 DATA B 60 #0");
        assertThat(bench.outcomes).containsExactly("290: B confirmed");
    }

    // RTS 34-86  CTS 102-146  DATA 162-358  ACK 374-418
    @Test
    void aFrameAboveTheThresholdUsesRts() {
        bench.config.rtsThresholdBytes = 127;
        assertThat(bench.answering(frame -> true)
                        .send(0, B, 100)
                        .send(1000, B, 99)
                        .run())
                .containsExactly("34 RTS B 332", "162 DATA B 60 #0", "1002 DATA B 60 #1");
    }

    @Test
    void framesFromOthersDoNotDisturbTheRetries() {
        bench.peers = frame -> {
            if (frame.frame().kind() == FrameKind.DATA && bench.sent.size() < 12) {
                bench.hear(frame.end() + 60, data(A, C, 60, bench.sent.size(), "hi"));
            }
        };
        bench.drawsHighest(7).busy(1, 10).send(5, B, 100).run();
        List<Sent> attempts = bench.sent.stream()
                .filter(sent -> sent.frame().kind() == FrameKind.DATA)
                .toList();
        List<Sent> acks = bench.sent.stream()
                .filter(sent -> sent.frame().kind() == FrameKind.ACK)
                .toList();
        assertThat(attempts).extracting(sent -> sent.frame().sequenceNumber()).containsOnly(0);
        assertThat(attempts)
                .extracting(sent -> sent.frame().hasFlag(Frame.RETRY))
                .containsExactly(false, true, true, true, true, true, true);
        assertThat(IntStream.range(0, 7)
                        .mapToObj(i -> (attempts.get(i).start()
                                        - (i == 0 ? 10 : acks.get(i - 1).end())
                                        - 34)
                                / 9))
                .containsExactly(15.0, 31.0, 63.0, 127.0, 255.0, 511.0, 1023.0);
        assertThat(acks).hasSize(6);
        assertThat(bench.delivered).hasSize(6);
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }

    @Test
    void theWindowStopsAt1023AndIsResetAtTheLimit() {
        bench.config.retryLimit = 9;
        bench.drawsHighest(9).send(0, B, 100).send(0, GROUP, 0).run();
        assertThat(windows()).containsExactly(31, 63, 127, 255, 511, 1023, 1023, 1023, 15);
    }

    @Test
    void aFailedRtsRaisesTheShortCountAndSetsNoRetryFlag() {
        bench.config.rtsThresholdBytes = 0;
        List<String> sent =
                bench.answering(frame -> bench.sent.size() >= 7).send(0, B, 100).run();
        assertThat(sent).hasSize(8).endsWith("820 RTS B 332", "948 DATA B 60 #0");
        assertThat(bench.station().counter(Counter.RTS_FAILURE)).isEqualTo(6);
    }

    @Test
    void aFailedLongFrameRaisesTheLongCountAndACtsLeavesTheWindow() {
        bench.config.rtsThresholdBytes = 0;
        bench.answering(frame -> frame.frame().kind() == FrameKind.RTS)
                .drawsHighest(3)
                .send(0, B, 100)
                .run();
        assertThat(bench.sent).hasSize(8);
        assertThat(IntStream.of(2, 4, 6).mapToObj(this::windowBefore)).containsExactly(31, 63, 127);
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }

    /** The first message expires after three failures; the station's count then reaches 7 during the second. */
    @Test
    void theStationsCountOutlivesAMessage() {
        SendOptions brief = new SendOptions();
        brief.lifetimeNanos = 1_700_000;
        bench.drawsHighest(8).send(0, B, 100, brief).send(0, B, 100).run();
        assertThat(windows()).startsWith(31, 63, 127, 255, 511, 1023, 15, 31);
        assertThat(bench.sent.get(3).frame().sequenceNumber()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"9, confirmed", "9.001, retries"})
    void anAckMustStartBeforeTheTimeout(double late, String claim) {
        bench.config.retryLimit = 1;
        bench.peers = frame -> bench.answer(frame, late);
        bench.send(0, B, 100).run();
        assertThat(bench.outcomes).singleElement().asString().endsWith(claim);
    }

    @Test
    void aLongerMaximumDistanceStretchesTheTimeout() {
        bench.config.maxDistanceMetres = 3000;
        bench.peers = frame -> bench.answer(frame, 20);
        assertThat(bench.send(0, B, 100).run()).hasSize(1);
    }

    @Test
    void anotherFrameInPlaceOfTheAckIsAFailureAndIsStillAnswered() {
        bench.config.retryLimit = 1;
        bench.send(0, B, 100).hear(246, data(A, C, 60, 1, "hi"));
        assertThat(bench.run()).containsExactly("34 DATA B 60 #0", "326 ACK C 0");
        assertThat(bench.outcomes).containsExactly("310: B retries");
    }

    @Test
    void anAckForAnotherStationConfirmsNothing() {
        bench.config.retryLimit = 1;
        bench.send(0, B, 100).hear(246, ack(C, 0)).run();
        assertThat(bench.outcomes).containsExactly("290: B retries");
    }

    @Test
    void aDamagedAckIsFollowedByEifs() {
        bench.config.retryLimit = 2;
        assertThat(bench.send(0, B, 100).hearDamaged(246, 290).run()).endsWith("384 DATA B 60 #0 retry");
    }

    // Fragments of 256 bytes last 368, and the last, of 72, lasts 120. The second is not acknowledged at first.
    @Test
    void fragmentsGoASifsApartAndALostOneIsRepeatedAlone() {
        bench.config.fragmentThresholdBytes = 256;
        assertThat(bench.answering(frame -> bench.sent.size() != 2)
                        .send(0, B, 500)
                        .run())
                .containsExactly(
                        "34 DATA B 504 #0 more",
                        "478 DATA B 256 #0.1 more",
                        "925 DATA B 256 #0.1 more retry",
                        "1369 DATA B 60 #0.2");
        assertThat(bench.sent).extracting(sent -> sent.frame().length() + 4).containsExactly(256, 256, 256, 72);
    }

    @Test
    void anRtsProtectsOnlyTheFirstFragment() {
        bench.config.fragmentThresholdBytes = 256;
        bench.config.rtsThresholdBytes = 0;
        assertThat(bench.answering(frame -> true).send(0, B, 272).run())
                .containsExactly("34 RTS B 504", "162 DATA B 256 #0 more", "606 DATA B 60 #0.1");
    }

    @Test
    void groupFramesAreNeitherSplitNorProtected() {
        bench.config.fragmentThresholdBytes = 256;
        bench.config.rtsThresholdBytes = 0;
        assertThat(bench.members(B).send(0, GROUP, 500).run()).containsExactly("34 DATA G 0 #0");
        assertThat(bench.outcomes).containsExactly("762: B sent");
    }

    @Test
    void eachDestinationHasItsOwnNumbers() {
        bench.answering(frame -> true)
                .send(0, B, 0)
                .send(0, C, 0)
                .send(0, GROUP, 0)
                .send(0, B, 0)
                .run();
        assertThat(bench.sent).extracting(sent -> sent.frame().sequenceNumber()).containsExactly(0, 0, 0, 1);
    }

    @Test
    void aRestartedStationResetsItsReceiverOnce() {
        bench.config.restarted = true;
        assertThat(bench.answering(frame -> true)
                        .send(0, B, 100)
                        .send(1000, B, 100)
                        .run())
                .containsExactly("34 RESET B 60 #0", "196 DATA B 60 #1", "1002 DATA B 60 #2");
        assertThat(bench.sent.get(0).frame().bytes())
                .isEqualTo(sequenceReset(B, A).bytes());
    }

    @Test
    void aReceiverThatCannotBeResetGetsOnlyAFirstCopy() {
        bench.config.restarted = true;
        bench.config.retryLimit = 2;
        assertThat(bench.send(0, B, 100).run())
                .containsExactly("34 RESET B 60 #0", "181 RESET B 60 #0 retry", "328 DATA B 60 #1");
    }

    /** B answers number 0 and then nothing, so its filter still holds 0 when that number comes round again. */
    @Test
    void aReceiverIsResetBeforeItsLastNumberIsUsedAgain() {
        bench.config.retryLimit = 1;
        bench.answering(frame -> bench.sent.size() == 1 || bench.sent.size() > 4096);
        IntStream.rangeClosed(0, 4096).forEach(i -> bench.send(1000.0 * i, B, 0));
        assertThat(bench.run())
                .hasSize(4098)
                .endsWith("4095002 DATA B 60 #4095", "4096002 RESET B 60 #0", "4096164 DATA B 60 #1");
    }

    private List<Integer> windows() {
        return IntStream.range(1, bench.sent.size())
                .mapToObj(this::windowBefore)
                .toList();
    }

    private int windowBefore(int frame) {
        return (int) (bench.sent.get(frame).start() - bench.sent.get(frame - 1).end() - 45 - 34) / 9;
    }
}
