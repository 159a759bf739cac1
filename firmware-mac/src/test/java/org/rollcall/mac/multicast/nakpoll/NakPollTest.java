package org.rollcall.mac.multicast.nakpoll;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

class NakPollTest {
    @Test
    void silenceCostsPifsAndOnlyTheObjectorIsAskedAgain() {
        Air air = new Air(new NakPollDescriptor(), 3).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 144 #0
                246-314 a INQUIRY>b 204 #0 to #0
                339-407 a INQUIRY>c 204 #0 to #0
                423-467 c NAK>a 0
                483-551 a INQUIRY>d 60 #0 to #0
                626-822 a DATA>G 144 #0 retry
                838-906 a INQUIRY>c 60 #0 to #0
                929 a reports b presumed, c presumed, d presumed
                """);
    }

    @Test
    void aNakThatCannotBeReadStillCounts() {
        Air air = new Air(new NakPollDescriptor(), 1).damage("b DATA 1", "a NAK 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 144 #0
                246-314 a INQUIRY>b 60 #0 to #0
                330-374 b NAK>a 0
                486-682 a DATA>G 144 #0 retry
                698-766 a INQUIRY>b 60 #0 to #0
                789 a reports b presumed
                """);
    }

    @Test
    void aMemberThatMissedItsInquiryTooIsPresumedServed() {
        Air air = new Air(new NakPollDescriptor(), 1).damage("b DATA 1", "b INQUIRY 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 144 #0
                246-314 a INQUIRY>b 60 #0 to #0
                337 a reports b presumed
                """);
        assertThat(air.node('b').delivered).isEmpty();
    }

    @Test
    void aFarMembersRoundTripIsReservedAndWaitedFor() {
        Air air = new Air(new NakPollDescriptor(), 2).damage("b DATA 1");
        air.node('b').placeAt(899.377, 0);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 150 #0
                246-314 a INQUIRY>b 210 #0 to #0
                333-377 b NAK>a 0
                396-464 a INQUIRY>c 60 #0 to #0
                487 a reports b failed (retries), c presumed
                """);
    }

    @Test
    void aFastClockDoesNotTakeTheSendersOwnInquiryForANak() {
        Air air = new Air(new NakPollDescriptor(), 1);
        air.node('a').send(0).driftPpm = 1000;
        assertThat(air.run("reports")).isEqualTo("""
                336.928 a reports b presumed
                """);
    }
}
