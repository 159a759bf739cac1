package org.rollcall.mac.multicast.tbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;
import static org.rollcall.mac.Bench.sequenceReset;
import static org.rollcall.mac.air.Injected.groupRts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.frame.Address;

/** The sender listens for 28 us, and a tone is sensed after 5. The feedback tone lasts 10. */
class TbpTest {
    @Test
    void senderAndMemberHoldBusyTonesAndSilenceIsSuccess() {
        Air air = new Air(new TbpDescriptor(), 1);
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-316 b busy tone
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                344 a reports b presumed
                387-443 a RTS>G 254 #1
                445-669 b busy tone
                473-669 a DATA>G 28 #1
                473-697 a busy tone
                697 a reports b presumed
                """);
        assertThat(air.node('b').delivered).hasSize(2);
    }

    @Test
    void aMemberThatHasTheMessageStaysOutOfTheRepeat() {
        Air air = new Air(new TbpDescriptor(), 2).damage("b DATA 1", "c DATA 2");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-316 b busy tone
                92-316 c busy tone
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                332-342 b feedback tone
                396-452 a RTS>G 254 #0
                454-678 b busy tone
                482-678 a DATA>G 28 #0 retry
                482-706 a busy tone
                706 a reports b presumed, c presumed
                """);
    }

    @Test
    void anUnreadableRtsDrawsAnNctsAndTheOthersDropTheirBusyTones() {
        Air air = new Air(new TbpDescriptor(), 2).damage("c RTS 1");
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-129 b busy tone
                106-116 c feedback tone
                118 a reports b failed (retries), c failed (retries)
                """);
    }

    @Test
    void aStationOutsideTheGroupObjectsToNoDataThatItHeardAnnounced() {
        Air air = new Air(new TbpDescriptor(), 1).damage("x DATA 1");
        air.node('x').memberOf();
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-316 b busy tone
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                344 a reports b presumed
                """);
    }

    @Test
    void feedbackAsAFrameLastsAsLongAsOne() {
        Air air = new Air(new TbpDescriptor(), 1).with("feedback", 1).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run("feedback|RTS")).isEqualTo("""
                34-90 a RTS>G 254 #0
                332-376 b feedback tone
                396-452 a RTS>G 254 #0
                """);
    }

    /** Signals arrive 32 dB above the receive threshold. */
    @ParameterizedTest
    @CsvSource({"32, true", "33, false"})
    void anUnreadableFrameBelowTheRssiThresholdDrawsNothing(int marginDb, boolean objects) {
        Air air = new Air(new TbpDescriptor(), 1).with("rssi-margin", marginDb).damage("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run().contains("feedback")).isEqualTo(objects);
    }

    @ParameterizedTest
    @CsvSource({"32, true", "33, false"})
    void energyBelowTheRssiThresholdDrawsNothing(int marginDb, boolean objects) {
        Air air = bystander().with("rssi-margin", marginDb);
        air.node('x').jam(DATA, 100, 200);
        assertThat(air.run().contains("feedback")).isEqualTo(objects);
    }

    @Test
    void aFrameThatGrowsLoudAfterItWasMeasuredDrawsAnNcts() {
        Air air = bystander().with("rssi-margin", 32).damage("a RTS 1");
        air.node('a').rssiCentiDbm = -6000;
        air.node('x').inject(100, rts(D, C, 0));
        air.node('a').at(130, station -> air.node('a').rssiCentiDbm = -5000);
        assertThat(air.run()).isEqualTo("""
                100-152 x RTS>d 0
                168-178 a feedback tone
                """);
    }

    @Test
    void aMemberObjectsToDamagedDataHoweverWeak() {
        Air air = new Air(new TbpDescriptor(), 1).with("rssi-margin", 33).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run("feedback")).isEqualTo("""
                332-342 b feedback tone
                """);
    }

    @Test
    void aSilentGroupLooksLikeSuccess() {
        Air air = new Air(new TbpDescriptor(), 1);
        air.node('b').switchOff();
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                344 a reports b presumed
                """);
    }

    @Test
    void withNoMembersTheExchangeIsTheSame() {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                344 a reports no members
                """);
    }

    /** SIFS, a round trip of 6.938 us, a margin of 0.1 and the sensing time come to just over 28. */
    @Test
    void theListeningTimeGrowsWithTheLongestLinkAndNotWithTheLeadTime() {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('a').send(0).config.maxDistanceMetres = 1040;
        air.node('a').leadNanos = 4000;
        assertThat(air.run("RTS|DATA|reports")).isEqualTo("""
                34-90 a RTS>G 256 #0
                121-317 a DATA>G 29 #0
                346 a reports no members
                """);
    }

    @Test
    void aSlowRadioSendsItsWholeToneLate() {
        Air air = bystander();
        air.node('a').leadNanos = 20_000;
        air.node('x').jam(DATA, 100, 120);
        assertThat(air.run("feedback")).isEqualTo("140-150 a feedback tone\n");
    }

    @Test
    void shortEnergyDrawsOneShortTone() {
        Air air = bystander();
        air.node('x').jam(DATA, 100, 120);
        assertThat(air.run()).isEqualTo("""
                100-120 x pulse
                136-146 a feedback tone
                """);
    }

    @Test
    void energyThatOutlastsAHeaderHoldsTheToneUntilJustAfterItsEnd() {
        Air air = bystander();
        air.node('x').jam(DATA, 100, 200).jam(DATA, 300, 320);
        assertThat(air.run()).isEqualTo("""
                100-200 x pulse
                127-226 a feedback tone
                300-320 x pulse
                336-346 a feedback tone
                """);
    }

    @Test
    void aFrameThatIsReadDrawsNothing() {
        Air air = bystander();
        air.node('x').inject(100, rts(D, C, 0)).inject(200, data(D, C, 0, 0, ""));
        assertThat(air.run()).isEqualTo("""
                100-152 x RTS>d 0
                200-264 x DATA>d 0 #0
                """);
    }

    @Test
    void energyThatOutlastsADamagedFrameHoldsTheToneForBothSenders() {
        Air air = bystander();
        air.node('x').inject(100, rts(D, C, 0)).jam(DATA, 130, 250);
        assertThat(air.run()).isEqualTo("""
                100-152 x RTS>d 0
                130-250 x pulse
                154-276 a feedback tone
                """);
    }

    @Test
    void aSendersOwnStationObjectsToNothingDuringItsExchange() {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('x').switchOff().jam(DATA, 92, 100).jam(DATA, 300, 343);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-100 x pulse
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                300-343 x pulse
                344 a reports no members
                """);
    }

    @Test
    void energyThatOutlastsDataWhichIsNotNeededHoldsTheToneFromThatDatasDeadline() {
        Air air = new Air(new TbpDescriptor(), 1);
        air.node('a').send(0);
        air.node('x').memberOf();
        air.node('y').switchOff().jam(DATA, 200, 500);
        air.hide("ay", "by");
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-316 b busy tone
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                200-500 y pulse
                320-526 x feedback tone
                528-584 a RTS>G 254 #0
                614-810 a DATA>G 28 #0 retry
                614-838 a busy tone
                838 a reports b presumed
                """);
    }

    /** The energy is too weak to object to by itself. */
    @Test
    void dataThatIsHiddenBeneathEarlierEnergyDrawsAHeldToneAtTheDeadline() {
        Air air = new Air(new TbpDescriptor(), 1).with("rssi-margin", 33).hide("ax");
        air.node('x').switchOff().jam(DATA, 100, 400);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 254 #0
                92-129 b busy tone
                100-400 x pulse
                120-316 a DATA>G 28 #0
                120-344 a busy tone
                320-426 b feedback tone
                344 a reports b failed (retries)
                """);
    }

    /** The data is due at 86, and must be sensed by 93. */
    @ParameterizedTest
    @CsvSource({"80.999, 58-95", "81, 58-282", "88, 58-282", "88.001, 58-95"})
    void energyIsTheAnnouncedDataOnlyIfItIsSensedInTime(double startMicros, String busyTone) {
        Air air = new Air(new TbpDescriptor(), 1);
        air.node('a').switchOff().inject(0, groupRts(A, 254, 0)).jam(DATA, startMicros, 282);
        assertThat(air.run("busy")).startsWith(busyTone + " b");
    }

    @ParameterizedTest
    @CsvSource({"80, true", "86, true", "88.001, false"})
    void onlyEnergyFromBeforeTheDataCanHaveHiddenIt(double startMicros, boolean objects) {
        Air air = new Air(new TbpDescriptor(), 1).with("rssi-margin", 33);
        air.node('a').switchOff().inject(0, groupRts(A, 254, 0)).jam(DATA, startMicros, 400);
        assertThat(air.run().contains("feedback")).isEqualTo(objects);
    }

    @Test
    void aSenderDoesNotContendWhileThereIsAFeedbackTone() {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('x').switchOff().jam(Tone.FEEDBACK, 10, 200);
        air.node('a').send(0);
        assertThat(air.run("RTS")).isEqualTo("""
                202-258 a RTS>G 254 #0
                """);
    }

    @Test
    void aSenderWaitsForAFeedbackToneThatWasThereFirst() {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('x').switchOff().jam(Tone.FEEDBACK, 10, 200);
        air.node('a').send(100);
        assertThat(air.run("RTS")).isEqualTo("""
                202-258 a RTS>G 254 #0
                """);
    }

    /** The message is withdrawn, is given up, or succeeds. */
    @ParameterizedTest
    @CsvSource({"10, 7, 1", "0, 1, 2", "0, 7, 5"})
    void aFeedbackToneAfterTheLastMessageStartsNothing(int lifetimeMicros, int retryLimit, int lines) {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('x')
                .switchOff()
                .jam(Tone.FEEDBACK, 100, 110)
                .jam(Tone.FEEDBACK, 1000, 1010)
                .inject(1100, rts(D, C, 0));
        air.node('a').send(0, options -> options.lifetimeNanos = 1000L * lifetimeMicros).config.retryLimit = retryLimit;
        assertThat(air.run(" a ").lines()).hasSize(lines).last().asString().contains("reports");
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 0"})
    void anAnnouncementEndsWhenItsSenderRestarts(boolean restarts, int delivered) {
        Air air = new Air(new TbpDescriptor(), 1).with("data-without-rts", 0);
        air.node('a')
                .switchOff()
                .inject(0, groupRts(A, 1028, 0))
                .inject(200, sequenceReset(B, restarts ? A : C))
                .inject(992, data(GROUP, A, 28, 0, ""));
        air.run();
        assertThat(air.node('b').delivered).hasSize(delivered);
    }

    @Test
    void aLegacyStationDefersToTheBusyToneOfAMember() {
        Air air = new Air(new TbpDescriptor(), 1).hide("ax");
        air.node('a').send(0);
        air.node('x').legacy().send(150, Address.BROADCAST, 0);
        assertThat(air.run("DATA")).isEqualTo("""
                120-316 a DATA>G 28 #0
                359-423 x DATA>all 0 #0
                """);
    }

    /** At some offsets the second RTS destroys the first one's header, at others its body, and at others neither. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 15, 21, 39, 54, 57, 60, 66, 90})
    void bothOfTwoHiddenSendersLearnThatTheirRtsFramesCollided(int offsetMicros) {
        Air air = new Air(new TbpDescriptor(), 1).hide("ax");
        air.node('a').draws(32, 0).send(100);
        air.node('x').draws(32, 31).send(100 + offsetMicros, GROUP, 300);
        air.run();
        assertThat(air.node('b').delivered).containsExactlyInAnyOrder(100, 300);
    }

    private static final int DATA = Tone.DATA;

    /** The feedback that a alone gives, while x does something that it has no part in. */
    private static Air bystander() {
        Air air = new Air(new TbpDescriptor(), 0);
        air.node('x').switchOff();
        return air;
    }
}
