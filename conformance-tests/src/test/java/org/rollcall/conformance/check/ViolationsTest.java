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
import org.junit.jupiter.params.provider.MethodSource;

/** Each case is a rule, the frame that breaks it, what the checker is told, and a capture as in {@link Exchanges}. */
class ViolationsTest {
    private static final List<List<String>> BREACHES = List.of(
            List.of("fcs", "1", "", "0 ack a 0 fcs:'bad'"),
            List.of("length", "1", "", "0 rts b 0 truncate:12"),
            List.of("length", "1", "", "0 ack a 0 body:'00'"),
            List.of("length", "1", "--protocol=plain", "0 rak b 60"),
            List.of("duration", "1", "", "0 cts b 40000"),
            List.of("duration", "1", "", "0 data b 61"),
            List.of("duration", "1", "--protocol=plain", "0 data g 120"),
            List.of("duration", "1", "", UNICAST.replace("212", "213").replace("152", "153")),
            List.of("reply-duration", "2", "", UNICAST.replace("152", "212")),
            List.of("reply-time", "4", "", UNICAST.replace("220 ack", "217 ack")),
            List.of("reply-time", "4", "", UNICAST.replace("220 ack", "240 ack")),
            List.of("answer", "2", "", "0 data g 0; 92 ack a 0"),
            List.of("answer", "2", "", "0 rts b 212; 68 ack a 152"),
            List.of("answer", "2", "--complete", "0 data b 60; 92 ack c 0"),
            List.of("spacing", "3", "", "0 rts b 212; 68 cts a 152; 122 data b 60"),
            List.of("spacing", "3", "", "0 data b 60; 92 ack a 0; 152 data b 60 sequence:1,body:'01'"),
            List.of("spacing", "2", "", "0 data g 0; 92 data g 0 sequence:1,body:'01'"),
            List.of("spacing", "2", "--complete", "0 rts b 212; 128 data b 60"),
            List.of("spacing", "3", "", "0 rts b 212; 68 cts a 152; 128 data c 60"),
            List.of("carrier", "2", "--all-hear", "0 data g 0; 50 data g 0 ta:c"),
            List.of("carrier", "2", "--all-hear --protocol=plain", "0 data g 0 ta:c; 146 qos-data b 60 tid:1"),
            List.of("nav", "3", "--all-hear", "0 rts b 2000; 68 cts a 1940; 500 data g 0 ta:c"),
            List.of("retry", "2", "", "0 data b 60; 500 data b 60"),
            List.of("retry", "1", "", "0 rts b 212 retry:true"),
            List.of("retry", "1", "--complete", "0 qos-data b 60 tid:0,retry:true"),
            List.of("retry", "1", "--complete", "0 data b 60 retry:true"),
            List.of("sequence", "2", "", "0 data b 60; 500 data b 60 retry:true,sequence:1"),
            List.of("sequence", "2", "", "0 data b 60 sequence:50; 500 data b 60 sequence:50,body:'01'"),
            List.of("fragment", "1", "", "0 data g 0 more_fragments:true"),
            List.of("fragment", "1", "--complete", "0 data b 60 fragment:1"),
            List.of("aifs", "2", "", "0 qos-data b 60 tid:1; 150 qos-data b 60 tid:1,retry:true"),
            List.of("aifs", "3", "--all-hear", "0 qos-data b 60 tid:0; 96 ack a 0; 176 qos-data b 60 tid:0,sequence:1"),
            List.of("txop", "3", "", TXOP.replace("tid:6", "tid:0")),
            List.of("txop", "3", "", TXOP.replace("tid:6,", "tid:5,")),
            List.of("txop", "3", "", TXOP.replace("b 60 tid:6,", "b 1900 tid:6,")),
            List.of("a-mpdu", "4", "", AMPDU.replace("qos-data@ b 84", "qos-data@ b 85")),
            List.of("a-mpdu", "2", "", "0 qos-data@ g 0 ack_policy:1; 0 data@last g 0 sequence:1"),
            List.of("block-ack", "5", "--complete", AMPDU.replace("'03000", "'07000")),
            List.of("block-ack", "5", "--complete", AMPDU.replace("664 block", "700 block")),
            List.of("block-ack", "5", "", AMPDU.replace("bitmap:", "start_fragment:4,bitmap:")),
            List.of(
                    "block-ack-window",
                    "4",
                    "--complete",
                    AMPDU.replace("sequence:1", "sequence:64").replace("'03000", "'01000")),
            List.of("block-ack-window", "2", "--complete", "0 qos-data@ b 84; 0 qos-data@last b 84 sequence:1"),
            List.of("association", "1", "", "0 association-response b 60 status:0,association_id:2008"),
            List.of(
                    "association",
                    "2",
                    "--complete",
                    "0 authentication b 60 algorithm:0; 500 data b 60 to_ds:true,sequence:1"),
            List.of(
                    "association",
                    "2",
                    "--complete",
                    "0 authentication b 60 algorithm:0; 500 association-request b 60 sequence:1"),
            List.of("bmmm-order", "1", "--complete --protocol=bmmm", "128 data g 120"),
            List.of("bmmm-order", "4", "--complete", BMMM.replace("rak b", "rak c")),
            List.of("bmmm-duration", "4", "", BMMM.replace("rak b 60", "rak b 70")),
            List.of("bmmm-duration", "1", "", BMMM.replace("212", "200").replace("272", "260")),
            List.of(
                    "bmmm-duration",
                    "1",
                    "--complete",
                    BMMM.replace("272", "332").replace("212", "272")),
            List.of("bmmm-spacing", "4", "", "0 rts b 272; 68 cts a 212; 128 data g 120; 214 rak b 66"),
            List.of("bmmm-spacing", "2", "", "0 rts b 332; 68 rts c 332"),
            List.of("bmw-answer", "2", "", "0 rts b 216 group:g,sequence:4,last_sequence:5; 80 cts a 152 sequence:7"),
            List.of("bmw-answer", "2", "", "0 rts b 216 group:g,sequence:4,last_sequence:5; 80 cts a 152 sequence:6"),
            List.of("bmw-answer", "4", "--complete", BMW.replace("236 ack", "256 ack")),
            List.of("bmw-data", "3", "", BMW.replace("data g 60", "data g 60 sequence:1")),
            List.of("bmw-data", "1", "--complete --protocol=bmw", "0 data g 60"),
            List.of("announced-order", "3", "", LBP.replace("sequence:0", "sequence:1")),
            List.of("announced-order", "2", "--complete --protocol=lbp", LBP.replace("; 72 cts a 152", "")),
            List.of("announced-order", "1", "--complete --protocol=nop", "85 data g 60"),
            List.of("announced-duration", "2", "", NOP.replace("165", "145")),
            List.of("announced-spacing", "2", "--protocol=nop", "0 rts g 152 sequence:0; 72 data g 60"),
            List.of("announced-spacing", "3", "", MMFP.replace("151 data g 67", "140 data g 78")),
            List.of("feedback-answer", "3", "--complete --protocol=nop", NOP + "; 177 ack a 0"),
            List.of("feedback-answer", "4", "--complete --protocol=lbp", LBP.replace("224 ack", "274 ack")),
            List.of("feedback-answer", "2", "--complete", "0 rts g 212 sequence:0; 72 cts a 100"),
            List.of("feedback-objection", "3", "--complete", NOP + "; 140 coded-control a 0 code:2"),
            List.of("feedback-objection", "2", "", "0 rts g 165 sequence:0; 72 coded-control a 50 code:1"),
            List.of("tbp-tones", "3", "--complete --protocol=tbp", NOP.replace("; ", "; 58 busy b; ")),
            List.of("tbp-tones", "4", "--all-hear --protocol=tbp", NOP.replace("; ", "; 72 feedback b; 85 busy a; ")),
            List.of("mmfp-turn", "4", "--complete", MMFP.replace("ack/0", "ack/1")),
            List.of("mmfp-turn", "4", "--complete", MMFP.replace("243 ack", "263 ack")),
            List.of("protected-data", "2", "--all-hear --protocol=risk-rts", "0 rts b 152; 122 data g 0"),
            List.of("pulse-time", "1", "--complete --protocol=back", "0 data g 100; 200 pulse b"),
            List.of("beam-roster", "2", "", "0 coded-control g 122 code:65,ta:a,members:[{}]; 76 data g 44"),
            List.of("pcf-period", "1", "--complete", "0 data g 32768"),
            List.of("chain-rak", "3", "--complete", CHAIN.replace("token:1,polled", "sequence:1,token:1,polled")),
            List.of("chain-ack", "4", "", CHAIN.replace("284 coded", "300 coded")),
            List.of("chain-ack", "4", "--complete", CHAIN.replace("ta:b", "ta:c")),
            List.of(
                    "burst-length",
                    "2",
                    "--protocol=rollcall",
                    "0 data g 3012 more_data:true; 92 data g 0 more_data:true,sequence:1,body:'" + "00".repeat(2200)
                            + "'"),
            List.of(
                    "burst-duration",
                    "2",
                    "--protocol=gcr-ba",
                    "0 data g 92 more_data:true; 92 data g 50 more_data:true,sequence:1,body:'01'"),
            List.of("gcr-concealment", "1", "", "0 qos-data x 0 amsdu:true,subframes:[{da:'02:00:00:00:00:02'}]"),
            List.of("gcr-block-ack", "2", "", BLOCK_ACK.replace("ta:b", "ta:b,start_sequence:1")),
            List.of("gcr-block-ack", "2", "", BLOCK_ACK.replace("ta:b", "ta:b,start_fragment:4")),
            List.of("gcr-trigger", "1", "", MU_BAR.replace("id:2", "id:1")),
            List.of("gcr-trigger", "1", "", MU_BAR.replace("g 108", "g 90")),
            List.of("gcr-unit", "3", "", MU_BAR.replace("#1", "#2")),
            List.of(
                    "gcr-unit",
                    "2",
                    "",
                    MU_BAR.replace("ta:b", "ta:b,start_fragment:4,bitmap:'" + "00".repeat(32) + "'")),
            List.of("gcr-block-ack", "2", "", MU_BAR.replace("ta:b", "ta:b,start_sequence:1")),
            List.of("gcr-block-ack", "2", "--complete", BLOCK_ACK.replace("80 block", "120 block")),
            List.of("rollcall-format", "1", "", PIECES.replace("continued:true", "continued:true,dsap:170")),
            List.of("rollcall-format", "1", "", "0 data p 0 life:1,label_reserved:1"),
            List.of("rollcall-format", "1", "", "0 data p 0 life:1,truncate:35"),
            List.of("rollcall-format", "1", "--radio=timed", "0 data p 0 life:1"),
            List.of("rollcall-format", "1", "", "0 data s 0 span:129,row:128"),
            List.of("rollcall-format", "1", "", "0 data s 0 span:2,row:1,live:'01'"),
            List.of("rollcall-format", "1", "", "0 data r 0 span:0"),
            List.of("rollcall-format", "1", "", LATE_CALL.replace("code:7", "code:7,copies:4")),
            List.of("rollcall-format", "1", "", LATE_CALL.replace("[{span:2}]", "[]")),
            List.of(
                    "rollcall-format",
                    "1",
                    "--complete --protocol=rollcall",
                    LATE_CALL.replace("{span:2}", "{span:2},{distance:1}")),
            List.of("rollcall-format", "1", "", LATE_CALL.replace("{span:2}", "{distance:1023,span:2}")),
            List.of("rollcall-format", "1", "", LATE_CALL.replace("code:7", "code:7,body:'00'")),
            List.of("rollcall-format", "2", "", LATE_CALL.replace("'0101'", "''")),
            List.of("rollcall-format", "1", "", SLOT_CALL.replace("room:8", "room:5")),
            List.of("call-slot", "2", "--complete", SLOT_CALL.replace("ta:b", "ta:c")),
            List.of("call-slot", "2", "--complete", SLOT_CALL.replace("token:5", "token:6")),
            List.of("call-slot", "2", "--complete", SLOT_CALL.replace("112 coded", "128 coded")),
            List.of("call-slot", "2", "--complete", SLOT_CALL.replace("g 88", "g 60")),
            List.of("call-slot", "2", "--complete", CALL.replace("ta:b", "ta:c")),
            List.of(
                    "call-slot",
                    "2",
                    "--complete",
                    "0 coded-control g 120 code:70,ta:a,slot_time:60,members:[{},{}]; 120 cts a 0"),
            List.of(
                    "call-floor",
                    "3",
                    "",
                    LATE_CALL + "; 2000 action g 0 oui:'3aa3f8',code:7,call:10,floor:6,windows:[{}]"),
            List.of("call-findings", "2", "", SLOT_CALL.replace("'01010101'", "'010101'")),
            List.of("call-findings", "2", "", SLOT_CALL.replace("room:8", "room:7")),
            List.of("call-findings", "2", "", SLOT_CALL.replace("'01010101'", "'00'")),
            List.of("call-findings", "2", "", LATE_CALL.replace("'0101'", "'0201'")),
            List.of("call-findings", "2", "", LATE_CALL.replace("'0101'", "'ff03'")),
            List.of("call-findings", "2", "", LATE_CALL.replace("'0101'", "'0003'")),
            List.of("report-call", "2", "--complete", LATE_CALL.replace("call:9,held", "call:8,held")),
            List.of("report-call", "2", "", LATE_CALL.replace("ta:b", "ta:c")),
            List.of("report-call", "2", "", LATE_CALL.replace("action g", "action c")),
            List.of("report-call", "2", "", LATE_CALL.replace("action * 0 ", "action k 0 address3:c,")),
            List.of("report-call", "2", "--complete", LATE_CALL.replace("held:7", "held:8")),
            List.of("piece-position", "4", "", PIECES + "; 900 data p 0 address3:b,life:3,continued:true,body:'03'"),
            List.of("piece-position", "2", "", PIECES.replace("continued:true,", "")),
            List.of("repair-horizon", "2", "--complete", TIMED_REPAIR.replace("horizon:5", "horizon:4")),
            List.of("repair-sum", "2", "", TIMED_REPAIR.replace("body:'1b'", "body:'1c'")),
            List.of("repair-sum", "3", "--protocol=plain", PIECES.replace("4097", "1")),
            List.of("repair-sum", "2", "", REPAIR.replace("body:'1b'", "body:'1c'")),
            List.of("lead-in", "2", "", "0 rts g 92; 78 data g 0"),
            List.of("lead-in", "2", "", "0 coded-control g 101 code:71,ta:a; 68 data g 0"),
            List.of(
                    "listed-data",
                    "2",
                    "--complete",
                    MMP.replace("data g 79", "data g 79 sequence:1")
                            .replace("; 176 coded-control a 7 code:75,ta:b,sequence:0", "")),
            List.of("listed-turn", "3", "--complete", MMP.replace("ta:b", "ta:c")),
            List.of("listed-turn", "3", "--complete", MMP.replace("176 coded", "196 coded")),
            List.of("inquiry-order", "2", "", "0 data g 156; 102 coded-control b 72 code:74,ta:a,group:g"),
            List.of("inquiry-answer", "3", "--complete", RRAR.replace("ta:b,sequence:0", "ta:b,sequence:1")),
            List.of("inquiry-answer", "3", "--complete", RRAR.replace("176 coded", "196 coded")),
            List.of("rbrp-reserved", "1", "--complete --protocol=rbrp", "0 data g 32"),
            List.of(
                    "rbrp-reserved",
                    "3",
                    "--all-hear --protocol=rbrp",
                    RBRP.replace("; ", "; 84 coded-control b 0 code:3; ")));

    static List<List<String>> breaches() {
        return BREACHES;
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void aBreachIsCaughtByItsRuleAloneAtItsFrame(List<String> breach) throws IOException {
        String rule = breach.get(0);
        String flags = breach.get(2);
        String frames = breach.get(3);
        assertThat(check(frames, flags).violations()).singleElement().satisfies(violation -> {
            assertThat(violation.rule()).isEqualTo(rule);
            assertThat(violation.frame()).isEqualTo(Long.parseLong(breach.get(1)));
            assertThat(violation.message()).matches("expected .*; found .*");
        });
        assertThat(check(frames, flags + " --ignore=" + rule).violations()).isEmpty();
        if (flags.matches("--complete|--all-hear")) {
            assertThat(check(frames, "").violations())
                    .as("without being told, it accuses no one")
                    .isEmpty();
        }
    }

    @Test
    void everyRuleHasABreach() {
        assertThat(BREACHES.stream().map(breach -> breach.get(0)).distinct())
                .containsExactlyElementsOf(
                        Checker.allRules().stream().map(Rule::id).toList());
    }
}
