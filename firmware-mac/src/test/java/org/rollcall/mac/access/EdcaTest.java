package org.rollcall.mac.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.frame.Category.BACKGROUND;
import static org.rollcall.mac.frame.Category.BEST_EFFORT;
import static org.rollcall.mac.frame.Category.VIDEO;
import static org.rollcall.mac.frame.Category.VOICE;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.Node;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.multicast.bmmm.BmmmDescriptor;
import org.rollcall.mac.stream.QosAir;

class EdcaTest {
    private final Air air = QosAir.of(1);
    private final Node a = air.node('a');
    private final Node b = air.node('b');

    @BeforeEach
    void sendFramesOneByOne() {
        a.config.aggregateBytes = 0;
    }

    /** The medium is busy until 100 us, and the draw is the highest of its range. */
    @ParameterizedTest
    @CsvSource({"1, 1, 79, 15", "0, 0, 43, 15", "2, 5, 34, 7", "3, 6, 34, 3"})
    void eachCategoryHasItsSpaceItsWindowAndItsTid(int category, int tid, int aifs, int window) {
        b.jam(Tone.DATA, 0, 100);
        QosAir.send(a.draws(1024, 1023), 50, B, category, 100, 1);

        int start = 100 + aifs + 9 * window;
        assertThat(air.run("QOS")).isEqualTo("%d-%d a QOS>b 44 tid %d #0\n".formatted(start, start + 56, tid));
    }

    /**
     * <pre>
     * air  [busy] 100   43 + one slot and 4 us   156 [busy] 300   43 + 3 slots   370
     * </pre>
     *
     * Of five slots, DCF would have counted only one.
     */
    @Test
    void aSlotCountsAsItBegins() {
        b.jam(Tone.DATA, 0, 100).jam(Tone.DATA, 152, 300);
        a.draws(16, 5).send(50, B, 100);

        assertThat(air.run("QOS")).startsWith("370-");
    }

    /** Video then draws the highest of a window of 15, where it had 7, and its frame is no retry. */
    @Test
    void ofTwoCategoriesInOneSlotTheMoreUrgentGoesAndTheOtherBacksOff() {
        b.jam(Tone.DATA, 0, 100);
        a.draws(16, 0, 0, 15);
        QosAir.send(a, 50, B, VIDEO, 100, 1);
        QosAir.send(a, 50, B, VOICE, 100, 1);

        assertThat(air.run("QOS|ACK")).isEqualTo("""
                134-190 a QOS>b 44 tid 6 #0
                206-234 b ACK>a 0
                403-459 a QOS>b 44 tid 5 #0
                475-503 b ACK>a 0
                """);
    }

    /** An exchange of 1,500 bytes lasts 272 us, so seven and their spaces take 2,000 of the 2,080. */
    @Test
    void voiceGoesOnAfterASifsUntilItsTxopIsFull() {
        for (int count = 0; count < 8; count++) {
            QosAir.send(a, 0, B, VOICE, 1500, 1);
        }

        assertThat(air.run("QOS")).isEqualTo("""
                34-262 a QOS>b 44 tid 6 #0
                322-550 a QOS>b 44 tid 6 #1
                610-838 a QOS>b 44 tid 6 #2
                898-1126 a QOS>b 44 tid 6 #3
                1186-1414 a QOS>b 44 tid 6 #4
                1474-1702 a QOS>b 44 tid 6 #5
                1762-1990 a QOS>b 44 tid 6 #6
                2068-2296 a QOS>b 44 tid 6 #7
                """);
    }

    @Test
    void aFailureEndsTheTxopAndBestEffortHasNone() {
        QosAir.send(a, 0, B, VOICE, 100, 2);
        QosAir.send(a, 1000, B, BEST_EFFORT, 100, 2);
        air.miss("b QOS 1");

        assertThat(air.run("QOS")).isEqualTo("""
                34-90 a QOS>b 44 tid 6 #0
                169-225 a QOS>b 44 tid 6 #0 retry
                285-341 a QOS>b 44 tid 6 #1
                1002-1058 a QOS>b 44 tid 0 #0
                1154-1210 a QOS>b 44 tid 0 #1
                """);
    }

    /** Ten subframes and the block ack take 1,968 us, and each subframe 188. */
    @Test
    void anAggregateIsCutToTheTxop() {
        a.config.aggregateBytes = 65_535;
        a.config.queueCapacity = 12;
        QosAir.send(a, 0, B, VOICE, 1490, 12);

        assertThat(air.run("A-MPDU| BA")).isEqualTo("""
                262-2182 a A-MPDU>b 48 #0 #1 #2 #3 #4 #5 #6 #7 #8 #9
                2198-2230 b BA>a 0 #0 has {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}
                2264-2680 a A-MPDU>b 48 #10 #11
                2696-2728 b BA>a 0 #0 has {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
                """);
    }

    @Test
    void aFullQueueRefusesOnlyItsOwnCategory() {
        QosAir.send(a, 0, B, BACKGROUND, 100, 4);
        QosAir.send(a, 0, GROUP, BACKGROUND, 100, 4);
        SendOptions options = new SendOptions();
        a.at(0, station -> {
            options.category = BACKGROUND;
            assertThat(station.send(0, B, new byte[1], 0, 1, options)).isEqualTo(Admission.QUEUE_FULL);
            options.category = VOICE;
            assertThat(station.send(0, B, new byte[1], 0, 1, options)).isEqualTo(Admission.ACCEPTED);
            options.category = VOICE + 1;
            assertThat(station.send(0, B, new byte[1], 0, 1, options)).isEqualTo(Admission.INVALID);
        });
        air.run();

        assertThat(b.delivered).hasSize(9).startsWith(1);
    }

    /** The message in hand stays first. After that, video has twice the share of best effort. */
    @Test
    void groupMessagesPassTheBacklogOfAnotherCategoryButDoNotStarveIt() {
        QosAir.send(a, 0, GROUP, BEST_EFFORT, 100, 4);
        QosAir.send(a, 0, GROUP, VIDEO, 200, 5);
        air.run();

        assertThat(b.delivered).containsExactly(100, 200, 101, 201, 202, 102, 203, 204, 103);
    }

    @Test
    void aPapersProtocolContendsInTheCategoryOfItsMessages() {
        Air bmmm = QosAir.of(new BmmmDescriptor(), 1);
        bmmm.node('b').jam(Tone.DATA, 0, 100).jam(Tone.DATA, 1000, 1100);
        QosAir.send(bmmm.node('a').draws(16, 0, 0, 0), 50, GROUP, BACKGROUND, 100, 1);
        QosAir.send(bmmm.node('a'), 1050, GROUP, VOICE, 100, 1);

        assertThat(bmmm.run("RTS|reports")).isEqualTo("""
                179-207 a RTS>b 204
                411 a reports b confirmed
                1134-1162 a RTS>b 204
                1366 a reports b confirmed
                """);
    }
}
