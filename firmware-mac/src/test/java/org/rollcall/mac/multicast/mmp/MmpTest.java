package org.rollcall.mac.multicast.mmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.sequenceReset;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.Node;
import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;

/** A receipt lasts 56 us, and its slot 79 with SIFS and the round trip. */
class MmpTest {
    @Test
    void onlyARepeatAsksForCtsFramesAndOnlyOfThoseThatWereSilent() {
        Air air = new Air(new MmpDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-110 a ORDER>G 370 #0 b c
                126-322 a DATA>G 158 #0
                338-394 b RECEIPT>a 86 #0
                532-600 a LIST-RTS>G 358 #0 c
                616-660 c CTS>a 298
                683-879 a DATA>G 79 #0 retry
                895-951 c RECEIPT>a 7 #0
                958 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void eachMessageBeginsWithoutAHandshakeAndListsEveryMember() {
        Air air = new Air(new MmpDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0).send(0);
        assertThat(air.run("ORDER|RTS")).isEqualTo("""
                34-110 a ORDER>G 370 #0 b c
                532-600 a LIST-RTS>G 358 #0 c
                1001-1077 a ORDER>G 370 #1 b c
                """);
    }

    @Test
    void aMemberThatMissedTheOrderKeepsTheDataButHasNoSlot() {
        Air air = new Air(new MmpDescriptor(), 2).damage("b ORDER 1");
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-110 a ORDER>G 370 #0 b c
                126-322 a DATA>G 158 #0
                417-473 c RECEIPT>a 7 #0
                480 a reports b failed (retries), c confirmed
                """);
        assertThat(air.node('b').delivered).hasSize(1);
    }

    /** The slots of b to e begin at 354, 433, 512 and 591. */
    @ParameterizedTest
    @CsvSource({
        "b, 354, 0, true",
        "b, 354, 1, false",
        "b, 512, 0, true",
        "b, 591, 0, false",
        "e, 433, 0, true",
        "e, 354, 0, false"
    })
    void aReceiptCountsWithinTwoSlotsOfItsOwnIfItNamesThisMessage(
            char member, int startMicros, int number, boolean confirmed) {
        Air air = new Air(new MmpDescriptor(), 4);
        air.nodes().stream().skip(1).forEach(Node::switchOff);
        Node from = air.node(member);
        from.inject(startMicros, Receipt.write(new Frame(Receipt.BYTES), A, from.address(), 0, number));
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run().contains("confirmed")).isEqualTo(confirmed);
    }

    /** That is the longest list, of 2,108 us, the longest Duration, and the drift over both. */
    @Test
    void aRestartedSenderWaitsUntilNoReplyToItsLastLifeCanCome() {
        Air air = new Air(new MmpDescriptor(), 1);
        air.node('a').send(0).config.restarted = true;
        assertThat(air.run("ORDER")).isEqualTo("""
                34947.245-35015.245 a ORDER>G 291 #0 b
                """);
    }

    @Test
    void onALongLinkItWaitsForTheLongestExchangeWithOneMember() {
        Air air = new Air(new MmpDescriptor(), 1);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 3_000_000);
        air.node('a').send(0).config.restarted = true;
        assertThat(air.run("ORDER")).isEqualTo("""
                45541.54-45609.54 a ORDER>G 20298 #0 b
                """);
    }

    @Test
    void aLifetimeEndsThatWait() {
        Air air = new Air(new MmpDescriptor(), 1);
        air.node('a').send(0, options -> options.lifetimeNanos = 1_000_000).config.restarted = true;
        assertThat(air.run()).isEqualTo("""
                34-102 a RESET>b 60
                118-162 b ACK>a 0
                1000 a reports b failed (lifetime)
                """);
    }

    @Test
    void aMemberWhoseRadioIsTooSlowForItsSlotIsSilent() {
        Air air = new Air(new MmpDescriptor(), 2);
        air.node('b').leadNanos = 16_001;
        air.node('c').leadNanos = 95_000;
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-110 a ORDER>G 370 #0 b c
                126-322 a DATA>G 158 #0
                417-473 c RECEIPT>a 7 #0
                480 a reports b failed (retries), c confirmed
                """);
    }

    @Test
    void aMemberForgetsTheListOfASenderThatRestarted() {
        Air air = new Air(new MmpDescriptor(), 1);
        Frame order = MemberListFrame.write(new Frame(64), CodePoints.CONTROL_ACK_ORDER, GROUP, A, 0, 1_048_000);
        order.addAddress(B);
        air.node('a')
                .switchOff()
                .inject(0, order)
                .inject(100, sequenceReset(B, A))
                .inject(1068, data(GROUP, A, 79, 0, ""));
        assertThat(air.run(" b ")).isEqualTo("""
                184-228 b ACK>a 0
                """);
    }

    @Test
    void receiptsFollowTheTrueEndOfDataThatIsLate() {
        Air air = new Air(new MmpDescriptor(), 1);
        Frame order = MemberListFrame.write(new Frame(64), CodePoints.CONTROL_ACK_ORDER, GROUP, A, 0, 64_000);
        order.addAddress(B);
        air.node('a').switchOff().inject(0, order).inject(86, data(GROUP, A, 79, 0, ""));
        assertThat(air.run(" b ")).isEqualTo("""
                166-222 b RECEIPT>a 7 #0
                """);
    }

    @Test
    void withNoMembersTheDataGoesOutOnce() {
        Air air = new Air(new MmpDescriptor(), 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 0 #0
                230 a reports no members
                """);
    }
}
