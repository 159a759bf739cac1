package org.rollcall.mac.multicast.rmac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;

class RmacTest {
    @Test
    void tonesStandForBothRepliesAndTheRtsReservesNothing() {
        Air air = new Air(new RmacDescriptor(), 2).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-110 a LIST-RTS>G 0 #0 b c
                112-336 b busy tone
                112-336 c busy tone
                140-336 a DATA>G 66 #0
                385-395 c feedback tone
                454-522 a LIST-RTS>G 0 #0 b
                524-748 b busy tone
                552-748 a DATA>G 33 #0 retry
                764-774 b feedback tone
                781 a reports b presumed, c presumed
                """);
    }

    @Test
    void withNoBusyToneThereIsNoData() {
        Air air = new Air(new RmacDescriptor(), 1).damage("b LIST-RTS 1");
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-102 a LIST-RTS>G 0 #0 b
                130 a reports b failed (retries)
                """);
    }

    /** The slot begins at 344. A tone may be just under 13 us early, or that and the round trip late. */
    @ParameterizedTest
    @CsvSource({"331, failed", "331.001, presumed", "355, presumed"})
    void anyFeedbackToneInAMembersSlotIsItsAck(double startMicros, String claim) {
        Air air = new Air(new RmacDescriptor(), 1).damage("b DATA 1");
        air.node('x').switchOff().jam(Tone.FEEDBACK, startMicros, startMicros + 10);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("reports")).contains("b " + claim);
    }

    @Test
    void aFeedbackToneBeforeTheDataIsNoAck() {
        Air air = new Air(new RmacDescriptor(), 1).damage("b DATA 1");
        air.node('x').switchOff().jam(Tone.FEEDBACK, 118, 128);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("reports")).isEqualTo("""
                361 a reports b failed (retries)
                """);
    }

    /** The data is due at 98, and must be sensed by 105. Drift widens that by 0.061 us each way. */
    @ParameterizedTest
    @CsvSource({"92.938, 70-107", "92.939, 70-294", "99.999, 70-294", "101, 70-107"})
    void theBusyToneIsHeldOnlyIfTheDataIsSensedInTime(double startMicros, String busyTone) {
        Air air = new Air(new RmacDescriptor(), 1);
        air.node('a').switchOff().inject(0, listRts()).jam(Tone.DATA, startMicros, 294);
        assertThat(air.run("busy")).startsWith(busyTone + " b");
    }

    /** In the 5.5 ms before the second slot, two clocks may part by too much to tell the slots apart. */
    @Test
    void aMemberWhoseSlotIsTooLateToKeepSendsNoTone() {
        Air air = new Air(new RmacDescriptor(), 2);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 820_000);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("feedback|reports")).isEqualTo("""
                5816-5826 b feedback tone
                16794 a reports b presumed, c failed (retries)
                """);
    }

    private static Frame listRts() {
        Frame rts = MemberListFrame.write(new Frame(64), CodePoints.CONTROL_LISTING_RTS, GROUP, A, 0, 196_000);
        rts.addAddress(B);
        return rts;
    }
}
