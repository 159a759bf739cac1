package org.rollcall.mac.bss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.bss.Cells.management;
import static org.rollcall.mac.bss.Cells.story;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;

/** How stations come to an access point, and leave it. */
class JoiningTest {
    private static final String JOINING = "AUTH|ASSOC|RESPONSE|links|loses";

    /** The access point's timer began 641 us before the run, and b listens for an interval and 3/16 of a quarter. */
    @Test
    void aStationListensForAnIntervalAndThenAuthenticatesAndAssociates() {
        assertThat(Cells.plain(1, 21_000).run()).isEqualTo("""
                9601-9713 a BEACON>all 0
                10722-10794 b AUTH>a 60 step 1 status 0
                10810-10854 a ACK>b 0
                10897-10969 a AUTH>b 60 step 2 status 0
                10985-11029 b ACK>a 0
                11081-11193 b ASSOCIATE>a 60
                11209-11253 a ACK>b 0
                11296-11380 a RESPONSE>b 60 status 0 id 1
                11380 b links with a
                11396-11440 b ACK>a 0
                11440 a links with b
                19841-19953 a BEACON>all 0
                """);
    }

    @Test
    void theFramesHaveTheStandardsLayout() {
        Air air = Cells.plain(1, 15_000);
        air.run();

        String rates = "0108" + "8c1218243048606c";
        String ssid = "0008" + "726f6c6c63616c6c";
        assertThat(air.sent.stream()
                        .filter(frame -> frame.type() == FrameKind.TYPE_MANAGEMENT)
                        .map(frame -> HexFormat.of()
                                .formatHex(frame.bytes(), frame.kind() == FrameKind.BEACON ? 32 : 24, frame.length())))
                .containsExactly(
                        "0a00" + "0100" + ssid + rates + "050400010000",
                        "0000" + "0100" + "0000",
                        "0000" + "0200" + "0000",
                        "0100" + "0100" + ssid + rates + "dd0b3aa3f80200" + "035243000001",
                        "0100" + "0000" + "01c0" + rates);
    }

    /** Each record has the AIFSN and the category, the exponents of the two windows, and the TXOP limit in units of 32 us. */
    @Test
    void from80211nOnTheBeaconAndTheResponseStateTheEdcaParameters() {
        Air air = Cells.plain(1, 15_000);
        air.phy = Phy.of(Standard.DOT11N);
        air.run();
        String edca = "0c12" + "0000" + "03a40000" + "27a40000" + "42438000" + "62324100";
        String rates = "0108" + "8c1218243048606c";
        String htCapabilities = "2d1a";

        assertThat(air.sent.stream()
                        .filter(frame ->
                                frame.kind() == FrameKind.BEACON || frame.kind() == FrameKind.ASSOCIATION_RESPONSE)
                        .map(frame -> HexFormat.of()
                                .formatHex(frame.bytes(), frame.kind() == FrameKind.BEACON ? 34 : 24, frame.length())))
                .satisfiesExactly(
                        beacon ->
                                assertThat(beacon).startsWith("0102").contains("050400010000" + edca + htCapabilities),
                        response -> assertThat(response)
                                .startsWith("0102" + "0000" + "01c0" + rates + edca + htCapabilities));
    }

    @Test
    void aLateBeaconDoesNotMoveTheNext() {
        Air air = Cells.plain(0, 31_000);
        air.node('z').switchOff().jam(Tone.DATA, 19_000, 22_000);

        assertThat(air.run("BEACON").lines().map(line -> line.substring(0, line.indexOf('-'))))
                .containsExactly("9601", "22043", "30081");
    }

    @Test
    void eachStationGetsTheLowestFreeId() {
        Air air = Cells.plain(2, 40_000);
        air.node('a').at(20_000, station -> station.removeNeighbor(B));

        assertThat(story(air, "RESPONSE|DEAUTH"))
                .containsExactly(
                        "a RESPONSE>b 60 status 0 id 1",
                        "a RESPONSE>c 60 status 0 id 2",
                        "a DEAUTH>b 60 reason 1",
                        "a RESPONSE>b 60 status 0 id 1");
    }

    /** The access point's second RTS is for the response. */
    @Test
    void aResponseThatNeverWentOnTheAirAssociatesNobody() {
        Air air = Cells.plain(1, 15_000);
        air.node('a').config.rtsThresholdBytes = 0;
        air.node('a').config.retryLimit = 1;
        air.miss("b RTS 2");
        air.node('a').send(13_000, B, 100);

        assertThat(story(air, "RESPONSE|links|DISASSOC|DATA")).containsExactly("a DISASSOC>b 60 reason 1");
    }

    @Test
    void aStationWhoseAckOfTheResponseIsLostIsToldToAssociateAgain() {
        Air air = Cells.plain(1, 15_000);
        air.node('a').config.retryLimit = 1;
        air.miss("a ACK 4");

        assertThat(story(air, JOINING))
                .endsWith(
                        "a RESPONSE>b 60 status 0 id 1",
                        "b links with a",
                        "a DISASSOC>b 60 reason 1",
                        "b loses a",
                        "b REASSOCIATE>a 60 after a",
                        "a RESPONSE>b 60 status 0 id 1",
                        "b links with a",
                        "a links with b")
                .containsOnlyOnce("a links with b");
    }

    @Test
    void dataStandsForTheLostAckOfTheResponse() {
        Air air = Cells.plain(1, 15_000);
        air.node('a').usualSixteenths = 15;
        air.miss("a ACK 4");
        air.node('b').send(0, A, 100);

        assertThat(story(air, "RESPONSE|DISASSOC|a links|reports"))
                .startsWith("a RESPONSE>b 60 status 0 id 1", "a links with b", "b reports a confirmed")
                .noneMatch(line -> line.contains("DISASSOC"));
    }

    /** Such a frame is left over from an earlier association. */
    @Test
    void dataBeforeTheResponseDoesNotAssociate() {
        Frame data = management(FrameKind.DATA, A, B, A, 0xAAAA);
        data.setFlag(Frame.TO_DS, true);
        Air air = Cells.plain(1, 15_000);
        air.node('z').switchOff().inject(11_270, data);

        assertThat(story(air, "RESPONSE|DISASSOC|links"))
                .containsExactly("a RESPONSE>b 60 status 0 id 1", "b links with a", "a links with b");
        assertThat(air.node('a').counter(Counter.STRANGER_FRAME)).isOne();
    }

    @Test
    void aFullAccessPointRefusesTheNextStation() {
        Air air = Cells.plain(2, 40_000);
        air.node('a').config.maxNeighbors = 1;

        assertThat(story(air, ">c .*status|c links")).containsExactly("a AUTH>c 60 step 2 status 17");
        assertThat(air.node('a').counter(Counter.TABLE_FULL)).isOne();
    }

    @Test
    void sharedKeyAuthenticationIsRefused() {
        Air air = Cells.plain(0, 5_000);
        air.node('a').config.retryLimit = 1;
        air.node('b').switchOff().inject(1000, management(FrameKind.AUTHENTICATION, A, B, A, 1, 1, 0));

        assertThat(story(air, "a AUTH")).containsExactly("a AUTH>b 60 step 2 status 13");
    }

    /** Nothing proves who sent such a frame, so a forged one works. */
    @ParameterizedTest
    @ValueSource(longs = {B, Address.BROADCAST})
    void aDeauthenticatedStationBeginsAgain(long receiver) {
        Air air = forging(management(FrameKind.DEAUTHENTICATION, receiver, A, A, 3));

        assertThat(story(air, JOINING))
                .endsWith(
                        "b loses a",
                        "b AUTH>a 60 step 1 status 0",
                        "a AUTH>b 60 step 2 status 0",
                        "b REASSOCIATE>a 60 after a",
                        "a RESPONSE>b 60 status 0 id 1",
                        "b links with a",
                        "a links with b");
    }

    @Test
    void aDisassociatedStationNeedNotAuthenticate() {
        assertThat(story(forging(management(FrameKind.DISASSOCIATION, B, A, A, 8)), JOINING))
                .containsSequence("b loses a", "b REASSOCIATE>a 60 after a");
    }

    @Test
    void aDeauthenticationFromAnotherAccessPointIsIgnored() {
        assertThat(story(forging(management(FrameKind.DEAUTHENTICATION, B, C, C, 3)), "loses"))
                .isEmpty();
    }

    /** The message is not acknowledged, so it is not confirmed. The one behind it has not been on the air, and goes afterwards. */
    @ParameterizedTest
    @CsvSource({"12, DEAUTH", "10, DISASSOC"})
    void dataFromAStationThatIsNotAssociatedIsAnsweredWithReason7(int forged, String answer) {
        Air air = forging(management(forged, A, B, A, 3));
        air.node('b').send(16_000, A, 100).send(16_000, A, 50);

        assertThat(story(air, "a DEAUTH|a DISASSOC|reports"))
                .containsExactly(
                        "a " + answer + ">b 60 reason 7", "b reports a failed (retries)", "b reports a confirmed");
        assertThat(air.node('a').delivered).containsExactly(50);
        assertThat(air.node('a').counter(Counter.STRANGER_FRAME)).isPositive();
    }

    @Test
    void aRequestWithoutAuthenticationIsAnsweredWithReason6() {
        Air air = Cells.plain(0, 5_000);
        air.node('a').config.retryLimit = 1;
        air.node('b').switchOff().inject(1000, management(FrameKind.ASSOCIATION_REQUEST, A, B, A, 1, 1));

        assertThat(story(air, " a ")).containsExactly("a ACK>b 0", "a DEAUTH>b 60 reason 6");
    }

    @Test
    void aStationTurnsAwayDataFromAnAccessPointThatIsNotItsOwn() {
        Frame data = management(FrameKind.DATA, B, C, D, 0xAAAA);
        data.setFlag(Frame.FROM_DS, true);
        Air air = forging(data);
        air.node('b').config.retryLimit = 1;

        assertThat(story(air, ">c")).containsExactly("b DEAUTH>c 60 reason 7");
        assertThat(air.node('b').delivered).isEmpty();
    }

    /** The last beacon of a ends at 19,953 us, and seven and a half intervals later is 96,753. */
    @Test
    void afterSevenMissedBeaconsItMovesToAnotherAccessPoint() {
        Air air = Cells.plain(1, 110_000);
        air.node('a').stop(25_000);
        Cells.fit(air.node('c'), StationConfig.ACCESS_POINT, 110_000);
        air.miss("b BEACON 1");
        air.node('b').send(96_800, C, 100);

        assertThat(air.run("b loses|b links|REASSOCIATE|reports").lines())
                .satisfiesExactly(
                        line -> assertThat(line).endsWith("b links with a"),
                        line -> assertThat(line).isEqualTo("96753 b loses a"),
                        line -> assertThat(line).endsWith("b REASSOCIATE>c 60 after a"),
                        line -> assertThat(line).endsWith("b links with c"),
                        line -> assertThat(line).endsWith("b reports c confirmed"));
    }

    @Test
    void aQuietStationShowsThatItIsThereAndASilentOneIsDropped() {
        Air air = Cells.plain(2, 100_000);
        air.nodes().forEach(node -> node.config.neighborTimeoutNanos = 60_000_000);
        air.node('a').config.retryLimit = 1;
        air.node('c').stop(15_000);

        assertThat(story(air, "NULL|loses|DEAUTH"))
                .containsExactly(
                        "b NULL>a 60",
                        "b NULL>a 60",
                        "b NULL>a 60",
                        "a loses c",
                        "a DEAUTH>c 60 reason 4",
                        "b NULL>a 60");
    }

    /** Station z sends the frame at 15 ms, when b has been associated for a while. */
    private static Air forging(Frame frame) {
        Air air = Cells.plain(1, 40_000);
        air.node('z').switchOff().inject(15_000, frame);
        return air;
    }
}
