package org.rollcall.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.conformance.check.Exchanges.AMPDU;
import static org.rollcall.conformance.check.Exchanges.BLOCK_ACK;
import static org.rollcall.conformance.check.Exchanges.BMMM;
import static org.rollcall.conformance.check.Exchanges.BMW;
import static org.rollcall.conformance.check.Exchanges.CALL;
import static org.rollcall.conformance.check.Exchanges.CHAIN;
import static org.rollcall.conformance.check.Exchanges.LATE_CALL;
import static org.rollcall.conformance.check.Exchanges.LBP;
import static org.rollcall.conformance.check.Exchanges.MMFP;
import static org.rollcall.conformance.check.Exchanges.MMP;
import static org.rollcall.conformance.check.Exchanges.MU_BAR;
import static org.rollcall.conformance.check.Exchanges.NOP;
import static org.rollcall.conformance.check.Exchanges.PIECES;
import static org.rollcall.conformance.check.Exchanges.RBRP;
import static org.rollcall.conformance.check.Exchanges.REPAIR;
import static org.rollcall.conformance.check.Exchanges.RRAR;
import static org.rollcall.conformance.check.Exchanges.SLOT_CALL;
import static org.rollcall.conformance.check.Exchanges.TIMED_REPAIR;
import static org.rollcall.conformance.check.Exchanges.TXOP;
import static org.rollcall.conformance.check.Exchanges.UNICAST;
import static org.rollcall.conformance.check.Exchanges.check;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the checker must not accuse. Captures are written as in {@link Exchanges}. */
class LawfulExchangesTest {
    @Test
    void aCleanExchangeIsHeldAgainstItsOwnRulesAndPasses() throws IOException {
        assertPasses(UNICAST, "--all-hear", "reply-time", "nav");
        assertPasses(TXOP, "--all-hear", "txop");
        assertPasses(AMPDU, "--all-hear", "a-mpdu", "block-ack", "block-ack-window");
        assertPasses(BMMM, "--all-hear", "bmmm-order");
        assertPasses(LBP, "--all-hear --protocol=lbp", "feedback-answer");
        assertPasses(MMFP, "--all-hear --protocol=mmfp", "mmfp-turn");
        assertPasses(NOP.replace("; ", "; 85 busy a; "), "--all-hear --protocol=tbp", "tbp-tones");
        assertPasses(BMW, "--all-hear --protocol=bmw", "bmw-answer", "bmw-data");
        assertPasses(CHAIN, "--all-hear --protocol=chain", "pcf-period", "chain-rak", "chain-ack");
        assertPasses(BLOCK_ACK, "--all-hear --protocol=gcr-ba", "gcr-block-ack");
        assertPasses(MU_BAR, "--all-hear --protocol=gcr-ba", "gcr-trigger", "gcr-unit", "gcr-block-ack");
        assertPasses(CALL, "--all-hear --protocol=rollcall", "call-slot");
        assertPasses(REPAIR, "--all-hear --protocol=rollcall", "repair-sum");
        assertPasses(SLOT_CALL, "--all-hear --protocol=rollcall", "rollcall-format", "call-slot", "call-findings");
        assertPasses(TIMED_REPAIR, "--all-hear --protocol=rollcall --radio=timed", "repair-horizon", "repair-sum");
        assertPasses(
                LATE_CALL, "--all-hear --protocol=rollcall --radio=timed", "report-call", "call-findings", "duration");
        assertPasses(LATE_CALL.replace("action * 0 ", "action k 0 address3:a,"), "--complete", "report-call");
        assertPasses(PIECES, "--all-hear --protocol=rollcall", "piece-position", "repair-sum");
        assertPasses(MMP, "--all-hear --protocol=mmp", "listed-data", "listed-turn");
        assertPasses(RRAR, "--all-hear --protocol=rrar", "inquiry-order", "inquiry-answer");
        assertPasses(RBRP, "--all-hear --protocol=rbrp", "rbrp-reserved");
    }

    /** Each of these once drew a false accusation. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 data b 60; 92 ack a 0; 140 action b 60",
                "0 rts b 500; 68 cts a 440; 127 data b 60",
                "0 data b 60 sequence:2; 900 data b 60 sequence:2,body:'01'"
            })
    void whatARestartOrAnUnheardReplyExplainsIsNoViolation(String frames) throws IOException {
        assertPasses(frames, "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // GCR bitmaps of 802.11ax and 802.11be, and one that a trigger asks for.
                "0 block-ack-request b 92 variant:6,group:g; 80 block-ack a 0 variant:6,group:g,ta:b,start_fragment:8,bitmap:'BYTES32BYTES32'",
                "0 block-ack-request b 92 variant:6,group:g; 80 block-ack a 0 variant:6,group:g,ta:b,start_fragment:10,bitmap:'BYTES32BYTES32BYTES32BYTES32'",
                "0 trigger g 200 body:'0500000000000000'; 80 block-ack a 0 variant:6,group:g,ta:b",
                // A TXOP that goes on with frames that have no QoS control.
                "0 qos-data b 500; 80 ack a 440; 140 action b 300; 224 ack a 240; 284 data b 100",
                // A dynamic fragment, and an A-MSDU behind four addresses and HT control.
                "0 qos-data b 500 more_fragments:true,body:'010203'",
                "0 qos-data x 0 to_ds:true,from_ds:true,order:true,amsdu:true,subframes:[{data:'01'},{}]",
                // Multi-STA and multi-TID block acks, and an RTS in a wrapper.
                "0 block-ack g 0 variant:11,body:'01080208'; 500 block-ack b 0 variant:3,body:'000000000000000000000000'",
                "0 control-wrapper b 300 carried_frame_control:180,body:'020000000001'; 76 cts a 240"
            })
    void lawfulFramesOfLaterAmendmentsAreNoViolation(String frames) throws IOException {
        assertPasses(frames.replace("BYTES32", "00".repeat(32)), "--complete");
    }

    @Test
    void whatASlowRadioExplainsIsAViolationOnlyOnRequest() throws IOException {
        String late = "0 data b 60 max_latency:12; 102 ack a 0 max_latency:12";
        assertPasses(late, "", "reply-time");
        assertThat(check(late, "--strict-times").violations()).isNotEmpty();
        assertThat(check(late.replace("102 ack", "112 ack"), "").violations()).isNotEmpty();
    }

    @Test
    void aStationThatDropsTheReservationOfAnRtsDropsThoseBeforeIt() throws IOException {
        assertPasses("0 rts b 2000; 140 rts b 2000; 500 data g 0 ta:c", "--all-hear --protocol=plain", "nav");
    }

    @Test
    void anObjectionOutOfTurnProvesNothingAmongMixedProtocols() throws IOException {
        assertPasses(NOP + "; 140 coded-control a 0 code:2,mixed_protocols:true", "--complete");
    }

    @Test
    void aPacketRadioIsKnownByAFlagByTheMarkOrByItsOwnFrames() throws IOException {
        String rewritten = "1000 data b 0 retry:true; 1010 data b 0 body:'01'";
        assertThat(check(rewritten, "--all-hear").violations())
                .map(Violation::rule)
                .contains("duration", "retry", "sequence", "spacing");
        assertPasses(rewritten, "--all-hear --radio=packet");
        assertPasses(rewritten.replace("b 0 ", "b 0 packet_radios:true,"), "--all-hear");
        assertPasses("0 data p 0 life:1; " + rewritten, "--all-hear");
        assertPasses("0 data g 0 address3:'02:52:43:ff:ff:01'; " + rewritten, "--all-hear");
        assertThat(check("0 data p 0 ta:c,life:1; " + rewritten, "").violations())
                .as("another station's radio is no excuse")
                .isNotEmpty();
    }

    @Test
    void aPacketRadioMaySendCallsOutOfOrderAndRepairsBeforeTheirPieces() throws IOException {
        String call = " action g 0 oui:'3aa3f8',code:7,horizon:65535,windows:[{}],";
        assertPasses("0" + call + "call:0,floor:1; 9" + call + "call:4294967295,floor:4294967295", "", "call-floor");
        assertPasses("0 data s 0 life:3,coded_length:1,body:'01'; 9 data p 0 life:3,body:'01'", "--complete");
    }

    @Test
    void timesMayBeFrameEnds() throws IOException {
        String ends = "52 rts b 212; 112 cts a 152; 204 data b 60; 264 ack a 0";
        assertPasses(ends, "--times=end", "reply-time");
        assertThat(check(ends, "").violations()).isNotEmpty();
    }

    @Test
    void aRuleGoesUncheckedWhereTheCaptureCannotShowIt() throws IOException {
        assertThat(check(UNICAST, "").checked()).contains("reply-time").doesNotContain("nav");
        assertThat(check(UNICAST, "--times=coarse").checked()).doesNotContain("reply-time");
    }

    private static void assertPasses(String frames, String flags, String... rules) throws IOException {
        Exchanges.Outcome outcome = check(frames, flags);
        assertThat(outcome.violations()).as(frames).isEmpty();
        assertThat(outcome.checked()).as(frames).containsAll(List.of(rules));
    }
}
