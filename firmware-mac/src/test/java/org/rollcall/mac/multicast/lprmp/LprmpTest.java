package org.rollcall.mac.multicast.lprmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.rts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.host.Counter;

class LprmpTest {
    @Test
    void aLoneSenderWaitsForNoSlot() {
        Air air = new Air(new LprmpDescriptor(), 1);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 212
                102-298 a DATA>G 0 #0
                298 a reports b sent
                """);
    }

    /**
     * The lull begins at 252, so its slots begin at 286, 295 and so on. Station b, between a and c, has every third
     * from 295.
     */
    @ParameterizedTest
    @CsvSource({"290, 295", "293, 295", "294, 322", "303, 322", "312, 322", "321, 349"})
    void theSlotsAfterDifsGoRoundTheSendersInTheOrderOfTheirAddresses(int sentMicros, String start) {
        Air air = new Air(new LprmpDescriptor(), 0);
        hearSenders(air, A, C, A);
        air.node('a').switchOff();
        air.node('b').send(sentMicros);
        assertThat(air.run("b RTS")).startsWith(start + "-");
    }

    /** Station a is granted the channel at 95, and its slot is at 104. */
    @Test
    void aFrameThatBeginsDuringTheWaitCanBeAnswered() {
        Air air = new Air(new LprmpDescriptor(), 0);
        hearSenders(air, B);
        air.node('a').send(95);
        air.node('x').inject(97, rts(A, B, 60));
        assertThat(air.run()).isEqualTo("""
                0-52 x RTS>G 0
                97-149 x RTS>a 60
                165-209 a CTS>b 0
                261-313 a RTS>G 212
                329-525 a DATA>G 0 #0
                525 a reports no members
                """);
    }

    @Test
    void sendersBeyondTheRingAreCountedAndLeftOut() {
        Air air = new Air(new LprmpDescriptor(), 0).with("ring", 2);
        hearSenders(air, B, C, B);
        air.node('a').send(293);
        assertThat(air.run("a RTS")).isEqualTo("""
                304-356 a RTS>G 212
                """);
        assertThat(air.node('a').counter(Counter.TABLE_FULL)).isOne();
    }

    @Test
    void aStationThatCannotSendKeepsNoRing() {
        Air air = new Air(new LprmpDescriptor(), 0);
        hearSenders(air, B);
        air.node('a').config.queueCapacity = 0;
        air.run();
        assertThat(air.node('a').counter(Counter.TABLE_FULL)).isZero();
    }

    /** From 0 on, every 100 us, one of these stations is heard to send an RTS for the group. */
    private static void hearSenders(Air air, long... senders) {
        for (int i = 0; i < senders.length; i++) {
            air.node('x').switchOff().inject(100 * i, rts(GROUP, senders[i], 0));
        }
    }
}
