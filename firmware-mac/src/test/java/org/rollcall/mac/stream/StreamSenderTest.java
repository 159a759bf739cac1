package org.rollcall.mac.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.frame.Category.BEST_EFFORT;
import static org.rollcall.mac.frame.Category.VOICE;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.Node;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.dms.DmsDescriptor;

class StreamSenderTest {
    private static final String DATA = "A-MPDU|QOS|BA|reports";

    private final Air air = QosAir.of(2);
    private final Node a = air.node('a');
    private final Node b = air.node('b');

    @Test
    void anAgreementComesFirstAndThenOneAggregate() {
        send(0, 3);

        assertThat(air.run()).isEqualTo("""
                43-79 a ADDBA>b 44 request #0
                95-123 b ACK>a 0
                157-193 b ADDBA>a 44 response
                209-237 a ACK>b 0
                289-377 a A-MPDU>b 48 #0 #1 #2
                393-425 b BA>a 0 #0 has {0, 1, 2}
                425 a reports b confirmed
                425 a reports b confirmed
                425 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(100, 101, 102);
    }

    @Test
    void framesBehindAGapAreConfirmedOnlyOnceItIsFilled() {
        send(0, 3);
        air.damage("b A-MPDU 1.2");

        assertThat(air.run("A-MPDU| BA|reports")).isEqualTo("""
                289-377 a A-MPDU>b 48 #0 #1 #2
                393-425 b BA>a 0 #0 has {0, 2}
                425 a reports b confirmed
                477-533 a A-MPDU>b 48 #1r
                549-581 b BA>a 0 #0 has {0, 1, 2}
                581 a reports b confirmed
                581 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(100, 101, 102);
    }

    @Test
    void aLostBlockAckIsAskedForAndNothingIsSentTwice() {
        send(0, 2);
        air.miss("a BA 1");

        assertThat(air.run("A-MPDU| BA|reports")).isEqualTo("""
                289-361 a A-MPDU>b 48 #0 #1
                377-409 b BA>a 0 #0 has {0, 1}
                467-499 a BAR>b 48 #0
                515-547 b BA>a 0 #0 has {0, 1}
                547 a reports b confirmed
                547 a reports b confirmed
                """);
    }

    @Test
    void aFrameAtItsLimitFailsAndARequestReleasesThoseBehindIt() {
        a.config.retryLimit = 2;
        send(0, 2);
        a.send(450, B, 102);
        air.damage("b A-MPDU 1.1", "b A-MPDU 2.1");

        assertThat(air.run("A-MPDU| BA|reports")).isEqualTo("""
                289-361 a A-MPDU>b 48 #0 #1
                377-409 b BA>a 0 #0 has {1}
                461-533 a A-MPDU>b 48 #0r #2
                549-581 b BA>a 0 #0 has {1, 2}
                581 a reports b failed (retries)
                633-665 a BAR>b 48 #1
                681-713 b BA>a 0 #1 has {0, 1}
                713 a reports b confirmed
                713 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(101, 102);
    }

    @Test
    void soDoesAFrameThatExpires() {
        a.send(0, B, 100, options -> options.lifetimeNanos = 400_000).send(0, B, 101);
        air.damage("b A-MPDU 1.1");

        assertThat(air.run("A-MPDU| BA|reports")).isEqualTo("""
                289-361 a A-MPDU>b 48 #0 #1
                377-409 b BA>a 0 #0 has {1}
                409 a reports b failed (lifetime)
                461-493 a BAR>b 48 #1
                509-541 b BA>a 0 #1 has {0}
                541 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(101);
    }

    /** The receiver had acknowledged the second frame, and loses it with its reorder buffer. */
    @Test
    void aReceiverThatRestartsGetsAllThatWasNotConfirmed() {
        send(0, 2);
        air.damage("b A-MPDU 1.1");
        b.restart(450);

        assertThat(air.run(DATA)).isEqualTo("""
                43-79 a ADDBA>b 44 request #0
                157-193 b ADDBA>a 44 response
                289-361 a A-MPDU>b 48 #0 #1
                377-409 b BA>a 0 #0 has {1}
                461-517 a A-MPDU>b 48 #0r
                551-587 b DELBA>a 44 reason 38
                692-728 a ADDBA>b 44 request #2
                806-842 b ADDBA>a 44 response
                938-1010 a A-MPDU>b 48 #2 #3
                1026-1058 b BA>a 0 #2 has {0, 1}
                1058 a reports b confirmed
                1058 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(100, 101);
    }

    @Test
    void aSenderThatRestartsIsNotTakenForItsLastLife() {
        send(0, 2);
        a.restart(1000).send(1000, B, 102);

        assertThat(air.run(DATA)).isEqualTo("""
                43-79 a ADDBA>b 44 request #0
                157-193 b ADDBA>a 44 response
                289-361 a A-MPDU>b 48 #0 #1
                377-409 b BA>a 0 #0 has {0, 1}
                409 a reports b confirmed
                409 a reports b confirmed
                1043-1079 a ADDBA>b 44 request #0
                1157-1193 b ADDBA>a 44 response
                1289-1345 a A-MPDU>b 48 #0
                1361-1393 b BA>a 0 #0 has {0}
                1393 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(100, 101, 102);
    }

    @Test
    void aWindowThatAStrayRequestHasMovedAheadIsSetUpAgain() {
        send(0, 1);
        air.node('z').switchOff().inject(1000, CompressedBlockAck.writeRequest(new Frame(20), B, A, 0, 500));
        a.send(2000, B, 101);

        assertThat(air.run("a ADDBA|reports").lines().map(line -> line.substring(line.indexOf(' ') + 1)))
                .containsExactly(
                        "a ADDBA>b 44 request #0",
                        "a reports b confirmed",
                        "a ADDBA>b 44 request #2",
                        "a reports b confirmed");
        assertThat(b.delivered).containsExactly(100, 101);
    }

    @Test
    void withoutAggregatesItResetsTheFilterByADelba() {
        a.config.aggregateBytes = 0;
        send(0, 1);
        a.restart(1000).send(1000, B, 101);
        air.miss("b QOS 2");

        assertThat(air.run(DATA)).isEqualTo("""
                43-99 a QOS>b 44 tid 0 #0
                143 a reports b confirmed
                1043-1079 a DELBA>b 44 reason 37
                1175-1231 a QOS>b 44 tid 0 #0
                1337-1393 a QOS>b 44 tid 0 #0 retry
                1437 a reports b confirmed
                """);
        assertThat(b.delivered).containsExactly(100, 101);
    }

    @Test
    void withoutAggregatesEachCategoryHasItsOwnDuplicateFilter() {
        a.config.aggregateBytes = 0;
        send(0, 1);
        QosAir.send(a, 100, B, VOICE, 200, 1);
        air.miss("a ACK 1");

        assertThat(air.run("QOS")).isEqualTo("""
                43-99 a QOS>b 44 tid 0 #0
                178-246 a QOS>b 44 tid 6 #0
                351-407 a QOS>b 44 tid 0 #0 retry
                """);
        assertThat(b.delivered).containsExactly(100, 200);
    }

    @Test
    void theFramesOfASenderThatHasGoneAreHandedUpAfterASecond() {
        send(0, 2);
        air.damage("b A-MPDU 1.1");
        a.at(450, station -> station.stop());
        b.at(999_000, station -> assertThat(b.delivered).isEmpty());

        assertThat(air.run("reports")).isEqualTo("450 a reports b failed (stopped)\n".repeat(2));
        assertThat(b.delivered).containsExactly(101);
    }

    @Test
    void aReceiverWithNoRoomDeclinesAndGetsFramesOneByOne() {
        b.config.maxAgreements = 0;
        send(0, 2);

        assertThat(air.run(DATA)).isEqualTo("""
                43-79 a ADDBA>b 44 request #0
                157-193 b ADDBA>a 44 declined
                289-325 a DELBA>b 44 reason 37
                421-477 a QOS>b 44 tid 0 #0
                521 a reports b confirmed
                573-629 a QOS>b 44 tid 0 #1
                673 a reports b confirmed
                """);
        assertThat(b.counter(Counter.TABLE_FULL)).isOne();
    }

    @Test
    void anAgreementThatHasLongBeenSilentMakesRoomAndItsSenderRenewsIt() {
        b.config.maxAgreements = 1;
        send(0, 1);
        air.node('c').send(21e6, B, 200);
        a.send(22e6, B, 101);

        assertThat(air.run("A-MPDU|QOS|DELBA|declined|reports")).isEqualTo("""
                289-345 a A-MPDU>b 48 #0
                393 a reports b confirmed
                21000248-21000316 c A-MPDU>b 48 #0
                21000364 c reports b confirmed
                22000116-22000152 b ADDBA>a 44 declined
                22000248-22000284 a DELBA>b 44 reason 37
                22000380-22000436 a QOS>b 44 tid 0 #1
                22000480 a reports b confirmed
                """);
    }

    @Test
    void aFrameThatFindsNoBufferIsNotAcknowledged() {
        b.config.maxMessageBytes = 50;
        send(0, 2);
        air.damage("b A-MPDU 1.1");

        assertThat(air.run("A-MPDU| BA")).isEqualTo("""
                289-361 a A-MPDU>b 48 #0 #1
                377-409 b BA>a 0 #0 has {}
                461-533 a A-MPDU>b 48 #0r #1r
                549-581 b BA>a 0 #0 has {0, 1}
                """);
        assertThat(b.delivered).containsExactly(100, 101);
    }

    @Test
    void theWindowIsTheSmallerOfBothEndsAndNeverWiderThanTheBuffers() {
        a.config.blockAckWindow = 4;
        b.config.reorderBuffers = 2;
        send(0, 5);

        assertThat(air.run("A-MPDU")).isEqualTo("""
                289-377 a A-MPDU>b 48 #0 #1 #2
                477-549 a A-MPDU>b 48 #3 #4
                """);
    }

    /** Two subframes take 136 and 135 bytes. */
    @Test
    void anAggregateKeepsToItsBytesAndTheThresholdCountsAllOfIt() {
        a.config.aggregateBytes = 271;
        a.config.rtsThresholdBytes = 270;
        send(0, 3);

        assertThat(air.run("A-MPDU|RTS|CTS")).isEqualTo("""
                289-317 a RTS>b 180
                333-361 b CTS>a 136
                377-449 a A-MPDU>b 48 #0 #1
                549-605 a A-MPDU>b 48 #2
                """);
    }

    @Test
    void aDeadReceiverCostsEachMessageItsRetriesAndHoldsNoOtherUp() {
        a.config.retryLimit = 2;
        b.switchOff();
        send(0, 1);
        a.send(0, C, 100);

        assertThat(air.run("a ADDBA|reports")).isEqualTo("""
                43-79 a ADDBA>b 44 request #0
                185-221 a ADDBA>b 44 request #0
                266 a reports b failed (retries)
                318-354 a ADDBA>c 44 request #0
                668 a reports c confirmed
                """);
    }

    @Test
    void streamsTakeTurnsInATableOfOne() {
        a.config.maxStreams = 1;
        send(0, 3);
        QosAir.send(a, 0, C, VOICE, 100, 3);
        QosAir.send(a, 300, B, VOICE, 200, 1);

        assertThat(air.run("reports").lines()).hasSize(7).allMatch(line -> line.endsWith("confirmed"));
        assertThat(b.delivered).containsExactlyInAnyOrder(100, 101, 102, 200);
        assertThat(a.counter(Counter.TABLE_FULL)).isPositive();
    }

    @Test
    void theNumbersGoRoundWithGapsOnTheWay() {
        a.config.queueCapacity = 4200;
        IntStream.range(0, 4200).forEach(index -> a.send(0, B, index % 7));
        IntStream.range(1, 100).forEach(index -> air.damage("b A-MPDU " + 2 * index + ".2"));

        assertThat(air.run("reports").lines()).hasSize(4200).allMatch(line -> line.endsWith("confirmed"));
        assertThat(b.delivered)
                .isEqualTo(IntStream.range(0, 4200).mapToObj(index -> index % 7).toList());
    }

    @Test
    void aLegacyRateOrAFragmentThresholdMeansOrdinaryData() {
        a.config.dataMcs = -1;
        b.config.fragmentThresholdBytes = 256;
        send(0, 1);
        b.send(1000, A, 100);

        assertThat(air.run("DATA|QOS|ADDBA")).isEqualTo("""
                43-239 a DATA>b 44 #0
                1002-1058 b DATA>a 44 #0
                """);
    }

    @Test
    void dmsSendsEachMemberOneAggregateOfItsCopies() {
        Air dms = QosAir.of(new DmsDescriptor(), 2);
        QosAir.send(dms.node('a'), 0, GROUP, BEST_EFFORT, 100, 2);
        dms.damage("b A-MPDU 1.1");

        assertThat(dms.run("A-MPDU|reports")).isEqualTo("""
                289-365 a A-MPDU>b 48 #0 #1
                465-521 a A-MPDU>b 48 #0r
                867-943 a A-MPDU>c 48 #0 #1
                991 a reports b confirmed, c confirmed
                991 a reports b confirmed, c confirmed
                """);
        assertThat(dms.node('b').delivered).containsExactly(100, 101);
        assertThat(dms.node('c').delivered).containsExactly(100, 101);
    }

    @Test
    void aCopyThatWaitsWhileItsReceiverLeavesTheGroupIsNotConfirmed() {
        Air dms = QosAir.of(new DmsDescriptor(), 1);
        QosAir.send(dms.node('a'), 0, GROUP, BEST_EFFORT, 100, 2);
        dms.damage("b A-MPDU 1.1").node('b').at(450, station -> station.leave(GROUP));

        assertThat(dms.run("reports").lines()).hasSize(2).allMatch(line -> line.endsWith("b failed (retries)"));
        assertThat(dms.node('b').delivered).isEmpty();
    }

    @Test
    void aGroupWithNoMembersGetsItsMessageOnce() {
        Air dms = QosAir.of(new DmsDescriptor(), 0);
        dms.node('a').send(0);

        assertThat(dms.run()).isEqualTo("""
                43-99 a DATA>G 0 #0
                99 a reports no members
                """);
    }

    private void send(double micros, int count) {
        QosAir.send(a, micros, B, BEST_EFFORT, 100, count);
    }
}
