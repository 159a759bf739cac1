package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;

/** A call of two lasts 80 us, an answer 60, and a repair 216. */
class TimedSenderTest {
    private final Air air = new Air(new RollcallDescriptor(), 2);

    @Test
    void oneRepairMendsADifferentGapAtEachMember() {
        air.damage("b DATA 1", "c DATA 2").node('a').send(0).send(0, GROUP, 90);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 448 #0
                246-430 a DATA>G 248 #1
                446-526 a CALL>G 152 #0 {0, 1} b c
                542-602 b ANSWER>a 76 lacks 1 has {1}
                618-678 c ANSWER>a 0 lacks 1 has {0}
                722-938 a REPAIR>concealed 248 #0 row 128 of {0, 1}
                954-1034 a CALL>G 152 #0 {0, 1} b c
                1050-1110 b ANSWER>a 76 lacks 0 has {0, 1}
                1126-1186 c ANSWER>a 0 lacks 0 has {0, 1}
                1187 a reports b confirmed, c confirmed
                1187 a reports b confirmed, c confirmed
                """);
        assertThat(air.node('b').delivered).containsExactly(90, 100);
        assertThat(air.node('c').delivered).containsExactly(100, 90);
    }

    @Test
    void aSilentMemberIsCalledAgainAloneAndOnlySilenceFromAllDoublesTheContentionWindow() {
        air.damage("b CALL 1", "b CALL 2").node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 248 #0
                246-326 a CALL>G 152 #0 {0} b c
                418-478 c ANSWER>a 0 lacks 0 has {0}
                522-594 a CALL>G 76 #0 {0} b
                723-795 a CALL>G 76 #0 {0} b
                811-871 b ANSWER>a 0 lacks 0 has {0}
                872 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aMemberWithNoDecoderAsksForPlainRepeats() {
        air.with("decoders", 0)
                .damage("b DATA 1", "b DATA 3")
                .node('a')
                .send(0)
                .send(0)
                .send(0);
        assertThat(air.run("REPAIR|ANSWER")).isEqualTo("""
                766-826 b ANSWER>a 76 lacks 255 has {1}
                842-902 c ANSWER>a 0 lacks 0 has {0, 1, 2}
                946-1162 a REPAIR>concealed 396 #0 row 0 of {0, 2}
                1178-1394 a REPAIR>concealed 164 #0 row 2 of {0, 2}
                1498-1558 b ANSWER>a 0 lacks 0 has {0, 1, 2}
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
                5848-8512 a DATA>G 248 #2
                8528-8608 a CALL>G 152 #0 {0, 1, 2} b c
                8761 a reports b confirmed, c confirmed
                8804-11688 a REPAIR>concealed 0 #0 row 0 of {0, 1}
                11731-14615 a REPAIR>concealed 0 #0 row 1 of {0, 1}
                14658-14730 a CALL>G 76 #0 {0, 1} b
                14807 a reports b confirmed, c confirmed
                14807 a reports b confirmed, c confirmed
                """);
    }

    /** The round trip to c is 20 us, which is more than a SIFS. */
    @Test
    void theSlotsAllowForTheFarthestMember() {
        air.node('c').placeAt(2997.9, 0);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 3000);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 274 #0
                246-326 a CALL>G 178 #0 {0} b c
                342-402 b ANSWER>a 102 lacks 0 has {0}
                434-494 c ANSWER>a 20 lacks 0 has {0}
                505 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aRestartedSenderIsQuietForTenMilliseconds() {
        air.node('a').send(0).config.restarted = true;
        assertThat(air.run("DATA")).isEqualTo("""
                10008.671-10204.671 a DATA>G 248 #0
                """);
    }

    @Test
    void aWindowThatBeganStraightAfterARestartIsGivenUpAfterASecond() {
        air.damage("b CALL 1").node('a').send(0, options -> options.lifetimeNanos = 5_000_000_000L).config.restarted =
                true;
        air.node('c').jam(0, 10_460, 1_200_000);
        assertThat(air.run("CALL|reports")).isEqualTo("""
                10220.671-10300.671 a CALL>G 152 #0 {0} b c
                1200041 a reports b failed (retries), c confirmed
                """);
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
        air.node('a').send(100);
        assertThat(air.run(" a |ANSWER")).isEqualTo("""
                102-298 a DATA>G 248 #0
                314-394 a CALL>G 152 #0 {0} b c
                410-470 b ANSWER>a 76 lacks 1 has {}
                486-546 c ANSWER>a 0 lacks 0 has {0}
                599-815 a REPAIR>concealed 164 #0 row 0 of {0}
                831-903 a CALL>G 76 #0 {0} b
                919-979 b ANSWER>a 0 lacks 0 has {0}
                980 a reports b confirmed, c confirmed
                """);
    }
}
