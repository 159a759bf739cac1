package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Bench;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;

/**
 * A call of two lasts 96 us, an answer 64 or with a bitmap 68, and a repair 220. The exchanges of more than one round begin
 * at 10 ms, when the sender has saved enough of its share of the air to call at once.
 */
class TimedSenderTest {
    private static final int SAVED = 10_000;

    private final Air air = new Air(new RollcallDescriptor(), 2);

    @Test
    void oneRepairMendsADifferentGapAtEachMember() {
        air.damage("b DATA 1", "c DATA 2")
                .setNav('a', SAVED)
                .node('a')
                .send(100)
                .send(100, GROUP, 90);
        assertThat(air.run("[ >]a ")).isEqualTo("""
                10043-10239 a DATA>G 480 #0
                10255-10439 a DATA>G 280 #1
                10455-10551 a CALL>G 168 #0 {0, 1} b c
                10567-10635 b ANSWER>a 84 lacks 1 then 02
                10651-10719 c ANSWER>a 0 lacks 1 then 01
                10763-10983 a REPAIR>concealed 280 #0 row 128 of {0, 1}
                10999-11095 a CALL>G 168 #0 {0, 1} b c
                11111-11175 b ANSWER>a 88 lacks 0
                11195-11259 c ANSWER>a 4 lacks 0
                11264 a reports b confirmed, c confirmed
                11264 a reports b confirmed, c confirmed
                """);
        assertThat(air.node('b').delivered).containsExactly(90, 100);
        assertThat(air.node('c').delivered).containsExactly(100, 90);
    }

    @Test
    void aSilentMemberIsCalledAgainAloneAndOnlySilenceFromAllDoublesTheContentionWindow() {
        air.damage("b CALL 1", "b CALL 2").node('a').send(SAVED);
        assertThat(air.run()).isEqualTo("""
                10002-10198 a DATA>G 280 #0
                10214-10310 a CALL>G 168 #0 {0} b c
                10410-10474 c ANSWER>a 4 lacks 0
                10522-10610 a CALL>G 84 #0 {0} b
                10747-10835 a CALL>G 84 #0 {0} b
                10851-10915 b ANSWER>a 4 lacks 0
                10920 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aMemberWithNoDecoderAsksForPlainRepeats() {
        air.with("decoders", 0).damage("b DATA 1", "b DATA 3").setNav('a', SAVED);
        air.node('a').send(100).send(100).send(100);
        assertThat(air.run("REPAIR|ANSWER")).isEqualTo("""
                10791-10859 b ANSWER>a 84 lacks 255 then 02
                10875-10939 c ANSWER>a 4 lacks 0
                10987-11207 a REPAIR>concealed 428 #0 row 0 of {0, 2}
                11223-11443 a REPAIR>concealed 192 #0 row 2 of {0, 2}
                11567-11631 b ANSWER>a 4 lacks 0
                """);
        assertThat(air.node('b').delivered).hasSize(3);
        assertThat(air.node('c').counter(Counter.FRAME_DUPLICATE)).isEqualTo(2);
        assertThat(air.node('c').counter(Counter.RECEIVED_FRAGMENT)).isEqualTo(5);
    }

    @Test
    void whatDoesNotFitInThreeMillisecondsWaitsForTheNextBurst() {
        air.damage("b DATA 1", "b DATA 2")
                .node('a')
                .send(0, GROUP, 2100)
                .send(0, GROUP, 2100)
                .send(0, GROUP, 1950);
        assertThat(air.run(" a ")).isEqualTo("""
                34-2898 a DATA>G 0 #0
                2941-5805 a DATA>G 0 #1
                5848-8512 a DATA>G 280 #2
                8528-8624 a CALL>G 168 #0 {0, 1, 2} b c
                8793 a reports b confirmed, c confirmed
                8836-11724 a REPAIR>concealed 0 #0 row 0 of {0, 1}
                11767-14655 a REPAIR>concealed 0 #0 row 1 of {0, 1}
                14698-14790 a CALL>G 84 #0 {0, 1} b
                14875 a reports b confirmed, c confirmed
                14875 a reports b confirmed, c confirmed
                """);
    }

    /** The round trip to c is 20 us, which is more than a SIFS. */
    @Test
    void theSlotsAllowForTheFarthestMember() {
        air.node('c').placeAt(2997.9, 0);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 3000);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 306 #0
                246-342 a CALL>G 194 #0 {0} b c
                358-422 b ANSWER>a 114 lacks 0
                458-522 c ANSWER>a 24 lacks 0
                537 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aRestartedSenderIsQuietForTenMilliseconds() {
        air.node('a').send(0).config.restarted = true;
        assertThat(air.run("DATA")).isEqualTo("""
                10008.671-10204.671 a DATA>G 280 #0
                """);
    }

    @Test
    void aWindowThatBeganStraightAfterARestartOutlastsAnOutage() {
        air.damage("b CALL 2").node('a').send(0).send(20_000).config.restarted = true;
        air.node('c').jam(0, 20_510, 5_000_000);
        assertThat(air.run("reports").lines()).hasSize(2).allMatch(line -> line.endsWith("b confirmed, c confirmed"));
    }

    @Test
    void aMessageThatExpiresWhileItWaitsIsNeverSent() {
        air.setNav('a', 2000).node('a').send(100, options -> options.lifetimeNanos = 1_000_000);
        assertThat(air.run(" a ")).isEqualTo("""
                1100 a reports b failed (lifetime), c failed (lifetime)
                """);
    }

    @Test
    void amongOtherSendersARoundThatLeavesGapsDoublesTheContentionWindow() {
        air.with("guards", 0).damage("b DATA 1").node('d').switchOff().inject(0, Bench.rts(D + 1, D, 0));
        air.node('a').send(SAVED);
        assertThat(air.run(" a |ANSWER")).isEqualTo("""
                10002-10198 a DATA>G 280 #0
                10214-10310 a CALL>G 168 #0 {0} b c
                10326-10394 b ANSWER>a 84 lacks 1 then 00
                10410-10474 c ANSWER>a 4 lacks 0
                10531-10751 a REPAIR>concealed 188 #0 row 0 of {0}
                10767-10855 a CALL>G 84 #0 {0} b
                10871-10935 b ANSWER>a 4 lacks 0
                10940 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aPlainMessageAndAUnicastOneGoAsTheCoreSendsThemAndTheGapInTheNumbersIsNotLacked() {
        air.node('a')
                .send(0)
                .send(1000, options -> options.reliable = false)
                .send(2000, B, 100)
                .send(SAVED);
        assertThat(air.run("DATA|CALL|REPAIR|ANSWER").replaceAll("(?m)^\\S+ | \\d+(?= )", ""))
                .isEqualTo("""
                a DATA>G #0
                a CALL>G #0 {0} b c
                b ANSWER>a lacks 0
                c ANSWER>a lacks 0
                a DATA>G #1
                a DATA>b #0
                a DATA>G #2
                a CALL>G #2 {0} b c
                b ANSWER>a lacks 0
                c ANSWER>a lacks 0
                """);
    }

    @Test
    void aGroupTooLargeForOneBurstIsCalledInSeveralAndEachMemberOnce() {
        Air crowd = new Air(new RollcallDescriptor(), 24).with("decoders", 0);
        crowd.phy = Phy.of(Standard.DOT11B);
        crowd.node('a').send(0);
        List<String> lines = crowd.run().lines().toList();
        assertThat(lines).filteredOn(line -> line.contains("CALL")).hasSizeGreaterThan(1);
        assertThat(lines).filteredOn(line -> line.contains("ANSWER")).hasSize(24);
        assertThat(lines.get(lines.size() - 1)).contains("y confirmed").doesNotContain("failed");
    }

    /** The call is planned with the burst, whose clear fails. Then a new group takes an index, which begins a quiet time. */
    @Test
    void aCallThatWasPlannedBehindFirstCopiesNeverOvertakesThem() {
        air.node('d').switchOff().inject(0, Bench.rts(D + 1, D, 0));
        air.damage("b CLEAR 1").node('a').config.maxGroups = 2;
        air.node('a').at(100, station -> station.join(GROUP + 1)).at(110, station -> station.leave(GROUP + 1));
        air.node('a').send(200, GROUP, 300).at(380, station -> station.join(GROUP + 2));
        assertThat(air.run("a (CLEAR|DATA|CALL)").replaceAll("(?m)(\\d+)\\d{3}\\S* a (\\w+).*", "$1 ms $2"))
                .endsWith("10 ms CLEAR\n10 ms DATA\n11 ms CALL\n");
    }
}
