package org.rollcall.mac.multicast.bmw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;

class BmwTest {
    @Test
    void eachMemberIsAskedInAnAccessOfItsOwnAndOneThatOverheardNeedsNoData() {
        Air air = new Air(new BmwDescriptor(), 2);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                114-162 b CTS>a 272 wants #0
                178-374 a DATA>G 60 #0
                390-434 b ACK>a 0
                477-541 a RTS>c 336 #0 to #0
                557-605 c CTS>a 0 wants #1
                605 a reports b confirmed, c confirmed
                """);
    }

    /** Member c misses the first message, which went to b, and asks for it when its own turn brings the second. */
    @Test
    void aGapIsMendedInTheMembersTurnWithNoContention() {
        Air air = new Air(new BmwDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0).send(0, GROUP, 10);
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                114-162 b CTS>a 272 wants #0
                178-374 a DATA>G 60 #0
                390-434 b ACK>a 0
                477-541 a RTS>c 336 #0 to #1
                557-605 c CTS>a 272 wants #0
                621-817 a DATA>concealed 60 #0 retry
                833-877 c ACK>a 0
                877 a reports b confirmed, c confirmed
                893-957 a RTS>c 216 #1 to #1
                973-1021 c CTS>a 152 wants #1
                1037-1113 a DATA>G 60 #1
                1129-1173 c ACK>a 0
                1216-1280 a RTS>b 216 #1 to #1
                1296-1344 b CTS>a 0 wants #2
                1344 a reports b confirmed, c confirmed
                """);
        assertThat(air.node('b').delivered).containsExactly(100, 10);
        assertThat(air.node('c').delivered).containsExactly(100, 10);
        assertThat(air.node('b').counter(Counter.FRAME_DUPLICATE)).isOne();
        assertThat(air.node('b').counter(Counter.RECEIVED_FRAGMENT)).isEqualTo(3);
    }

    @Test
    void perMessageEveryMemberIsServedBeforeTheNextMessage() {
        Air air = new Air(new BmwDescriptor(), 2).with("mode", 1);
        air.node('a').send(0).send(0);
        assertThat(air.run("RTS|reports")).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                477-541 a RTS>c 336 #0 to #0
                605 a reports b confirmed, c confirmed
                648-712 a RTS>b 336 #1 to #1
                1091-1155 a RTS>c 336 #1 to #1
                1219 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aLostAckIsMendedByTheNextCts() {
        Air air = new Air(new BmwDescriptor(), 1).damage("a ACK 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                114-162 b CTS>a 272 wants #0
                178-374 a DATA>G 60 #0
                390-434 b ACK>a 0
                546-610 a RTS>b 336 #0 to #0
                626-674 b CTS>a 0 wants #1
                674 a reports b confirmed
                """);
    }

    @Test
    void aSilentMemberKeepsItsTurnUntilTheRetryLimit() {
        Air air = new Air(new BmwDescriptor(), 2);
        air.node('b').switchOff();
        air.node('a').send(0).config.retryLimit = 3;
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                195-259 a RTS>b 336 #0 to #0
                374-438 a RTS>b 336 #0 to #0
                526-590 a RTS>c 336 #0 to #0
                606-654 c CTS>a 272 wants #0
                670-866 a DATA>G 60 #0
                882-926 c ACK>a 0
                926 a reports b failed (retries), c confirmed
                """);
    }

    @Test
    void aMemberThatNeverTakesOneMessageStillHasEveryAttemptAtTheNext() {
        Air air = new Air(new BmwDescriptor(), 2).damage("c DATA 1", "c DATA 2", "c DATA 3", "c DATA 4");
        air.node('a').send(0).send(0).config.retryLimit = 2;
        assertThat(air.run("RTS|reports")).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                477-541 a RTS>c 336 #0 to #1
                914-978 a RTS>c 336 #0 to #1
                1299 a reports b confirmed, c failed (retries)
                1342-1406 a RTS>b 336 #1 to #1
                1785-1849 a RTS>c 336 #1 to #1
                2185 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aMemberWhoseNavIsSetDoesNotAnswer() {
        Air air = new Air(new BmwDescriptor(), 1).setNav('b', 200);
        air.node('a').send(100);
        assertThat(air.run("RTS|CTS")).isEqualTo("""
                0-44 z CTS>y 156
                102-166 a RTS>b 336 #0 to #0
                263-327 a RTS>b 336 #0 to #0
                343-391 b CTS>a 272 wants #0
                """);
    }

    @Test
    void aRunEndsWhereTheGroupChanges() {
        Air air = new Air(new BmwDescriptor(), 2);
        air.node('b').memberOf(GROUP, GROUP + 1);
        air.node('c').memberOf(GROUP, GROUP + 1);
        air.node('a').send(0).send(0, GROUP + 1, 100);
        assertThat(air.run("RTS|DATA|reports")).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                178-374 a DATA>G 60 #0
                477-541 a RTS>c 336 #0 to #0
                605 a reports b confirmed, c confirmed
                621-685 a RTS>c 336 #0 to #0
                765-961 a DATA>H 60 #0
                1064-1128 a RTS>b 336 #0 to #0
                1192 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aCtsThatWantsAMessageBeyondTheRunIsNoAnswer() {
        Air air = new Air(new BmwDescriptor(), 1);
        air.node('b').switchOff().inject(114, BmwFrames.want(Frames.cts(new Frame(BmwFrames.CTS_BYTES), A, 0), 2));
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                114-162 b CTS>a 0 wants #2
                162 a reports b failed (retries)
                """);
    }

    @Test
    void noMemberCanConfirmAMessageThatWasNeverSent() {
        Air air = new Air(new BmwDescriptor(), 1);
        air.node('b').switchOff().inject(114, BmwFrames.want(Frames.cts(new Frame(BmwFrames.CTS_BYTES), A, 0), 1));
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-98 a RTS>b 336 #0 to #0
                114-162 b CTS>a 0 wants #1
                178-374 a DATA>G 60 #0
                419 a reports b failed (retries)
                """);
    }

    /** The CTS ends at 128. After it come SIFS, a round trip of 6.671 us, 2 us for rounding and 0.111 for drift. */
    @ParameterizedTest
    @CsvSource({"144, 5, true", "144, 6, false", "152.782, 5, true", "152.783, 5, false"})
    void onlyTheWantedDataIsAcknowledgedAndOnlyIfItComesInTime(double startMicros, int number, boolean acknowledged) {
        Air air = new Air(new BmwDescriptor(), 1);
        Frame question = BmwFrames.ask(Frames.rts(new Frame(BmwFrames.RTS_BYTES), B, A, 336), GROUP, 5, 6);
        air.node('a').switchOff().inject(0, question).inject(startMicros, data(GROUP, A, 60, number, ""));
        assertThat(air.run().contains("b ACK")).isEqualTo(acknowledged);
    }

    @Test
    void aMemberForgetsWhatItHadOfASenderThatRestarted() {
        Air air = new Air(new BmwDescriptor(), 1);
        air.node('x').switchOff().inject(0, data(GROUP, A, 60, 0, ""));
        air.node('a').send(200).config.restarted = true;
        assertThat(air.run()).isEqualTo("""
                0-64 x DATA>G 60 #0
                202-270 a RESET>b 60
                286-330 b ACK>a 0
                373-437 a RTS>b 336 #0 to #0
                453-501 b CTS>a 272 wants #0
                517-713 a DATA>G 60 #0
                729-773 b ACK>a 0
                773 a reports b confirmed
                """);
        assertThat(air.node('b').delivered).containsExactly(0, 100);
    }

    @Test
    void withNoMembersTheDataGoesOutOnce() {
        Air air = new Air(new BmwDescriptor(), 0);
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 0 #0
                230 a reports no members
                273-469 a DATA>G 0 #1
                469 a reports no members
                """);
    }
}
