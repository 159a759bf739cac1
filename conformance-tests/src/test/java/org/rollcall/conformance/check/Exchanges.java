package org.rollcall.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureReader;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.host.capture.fields.RecordAssembler;

/**
 * Lawful exchanges, and a way to check any. Each is a capture on 802.11a at 6 Mb/s, as "start kind receiver Duration" and any further fields. Frames are from
 * station a unless they say otherwise. RTS 52 us, CTS, RAK and ACK 44, data 76.
 */
final class Exchanges {
    static final String UNICAST = "0 rts b 212; 68 cts a 152; 128 data b 60; 220 ack a 0";
    static final String BMMM = "0 rts b 272; 68 cts a 212; 128 data g 120; 220 rak b 60; 280 ack a 0";

    static final String LBP = "0 rts g 212 sequence:0; 72 cts a 152; 132 data g 60; 224 ack a 0";
    static final String BMW = "0 rts b 216 group:g,sequence:0; 80 cts a 152 sequence:0; 144 data g 60; 236 ack a 0";
    static final String CHAIN =
            "0 beacon g 32768 elements:[{id:4,data:'000101000100'}]; 104 data g 32768; 196 coded-control g 32768 code:66,ta:a,token:1,polled:1,members:[{address:b}]; 284 coded-control a 32768 code:67,ta:b,token:1";
    static final String BLOCK_ACK =
            "0 block-ack-request b 92 variant:6,group:g; 80 block-ack a 0 variant:6,group:g,ta:b";
    /** The trigger lasts 80 us, and each answer 91.2. */
    static final String MU_BAR =
            "0 trigger g 108 ul_length:49,users:[{id:1,mcs:7},{id:2,unit:1,mcs:7}]; 96 block-ack#0 a 0 variant:6,group:g,ta:b; 96 block-ack#1 a 0 variant:6,group:g,ta:'02:00:00:00:00:09'";

    static final String CALL =
            "0 coded-control g 76 code:68,ta:a,slot_time:76,span:1,live:'01',members:[{address:b}]; 88 coded-control a 0 code:69,ta:b,bitmap:'01'";

    /** Row 128 has the inverse of 128 at place 0, which is 0x1b. */
    static final String REPAIR =
            "0 data g 0 more_data:true,body:'01'; 500 data r 0 retry:true,address3:g,snap:'aaaa0300000088b6',horizon:5,span:1,row:128,coded_length:27,live:'01',body:'1b'";

    /** Member b lacks one message in each of two windows. The call lasts 96 us. */
    static final String SLOT_CALL =
            "0 coded-control g 88 code:77,ta:a,slot_time:88,room:8,call:65541,floor:7,windows:[{span:2},{distance:4,span:3,live:'05'}],members:[{address:b}]; 112 coded-control a 0 code:78,ta:b,token:5,findings:'01010101'";

    /** The repair's position is a lap ahead of the sequence number. */
    static final String TIMED_REPAIR =
            "0 data g 0 more_data:true,body:'01'; 5000 data s 0 retry:true,address3:g,position:4096,horizon:5,row:128,coded_length:27,body:'1b'";

    /** The tag of a is 0x201, and that of b 0x202. */
    static final String LATE_CALL =
            "0 action g 0 oui:'3aa3f8',code:7,call:9,floor:7,windows:[{span:2}],tags:[{tag:514}]; 1000 action * 0 ta:b,oui:'3aa3f8',code:8,entries:[{tag:513,call:9,held:7,findings:'0101'}]";

    /** One message in two pieces, and a repeat of the second, with what a driver may make of their headers. */
    static final String PIECES =
            "0 data p 314 address3:b,life:3,continued:true,body:'01'; 20 data p 0 retry:true,address3:b,life:3,position:1,continues:true,body:'02'; 500 data s 0 address3:b,life:3,span:2,row:1,coded_length:4097,body:'02'";

    static final String NOP = "0 rts g 165 sequence:0; 85 data g 60";
    /** On two subchannels at the full rate. The poll lasts 68 us. */
    static final String MMFP =
            "0 coded-control g 226 code:64,ta:a,data_time:76,members:[{}]; 84 cts/0 a 166; 151 data g 67; 243 ack/0 a 7";

    static final String TXOP = "0 qos-data b 60 tid:6; 96 ack a 0; 156 qos-data b 60 tid:6,sequence:1; 252 ack a 0";
    static final String AMPDU =
            "0 action a 60 ta:b,category:3,body:'0107000003100000'; 92 ack b 0; 500 qos-data@ b 84; 500 qos-data@last b 84 sequence:1; 664 block-ack a 0 ta:b,bitmap:'0300000000000000'";
    static final String MMP =
            "0 coded-control g 171 code:73,ta:a,data_time:76,members:[{address:b}]; 84 data g 79; 176 coded-control a 7 code:75,ta:b,sequence:0";
    static final String RRAR =
            "0 data g 156; 92 coded-control b 72 code:74,ta:a,group:g; 176 coded-control a 0 code:75,ta:b,sequence:0";
    static final String RBRP = "0 coded-control g 116 code:76,ta:a; 168 data g 32";

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** {@code checked} has the rules that were held against at least one frame. */
    record Outcome(List<Violation> violations, List<String> checked) {}

    private Exchanges() {}

    /** The flags are those of {@code rollcall check}, with spaces between. */
    static Outcome check(String frames, String flags) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        CaptureWriter writer = new CaptureWriter(file, CaptureFormat.PCAP);
        RecordAssembler records = new RecordAssembler();
        for (String frame : frames.split("; ", -1)) {
            writer.write(records.read(new FieldValues(JSON.readValue(line(frame), Map.class), "")));
        }
        CaptureReader reader = new CaptureReader(
                new ByteArrayInputStream(file.toByteArray()), new Unwrapper(FcsPolicy.AUTO, Dissector::headerBytes));
        List<Violation> violations = new ArrayList<>();
        Checker checker = new Checker(assumptions(flags), violations::add);
        for (CapturedFrame frame = reader.next(); frame != null; frame = reader.next()) {
            checker.accept(frame);
        }
        checker.finish();
        assertThat(checker.hasJudged()).isTrue();
        return new Outcome(
                violations,
                checker.totals().stream()
                        .filter(total -> total.checked() > 0)
                        .map(total -> total.rule().id())
                        .toList());
    }

    private static Assumptions assumptions(String flags) {
        Assumptions told = new Assumptions();
        for (String flag : flags.split(" ", -1)) {
            String[] parts = flag.split("=", -1);
            switch (parts[0]) {
                case "" -> {}
                case "--complete" -> told.complete = true;
                case "--all-hear" -> told.allHear = true;
                case "--strict-times" -> told.strictTimes = true;
                case "--protocol" -> told.protocol = parts[1];
                case "--ignore" -> told.ignored = Set.of(parts[1]);
                case "--radio" -> told.radios = Assumptions.Radios.valueOf(parts[1].toUpperCase(Locale.ROOT));
                case "--times" -> told.stamps = Assumptions.Stamps.valueOf(parts[1].toUpperCase(Locale.ROOT));
                default -> throw new IllegalArgumentException(flag);
            }
        }
        return told;
    }

    private static String line(String frame) {
        String[] words = (frame + " ").split(" ", 5);
        if (Band.TONE_NAMES.contains(words[1])) {
            return "{time: %se-6, tone: '%s', from: %s}".formatted(words[0], words[1], address(words[2]));
        }
        // A kind that ends in @ is a subframe at MCS 0, and one that ends in @last is the last.
        String[] subframe = words[1].split("@", -1);
        String rate = subframe.length == 1
                ? "rate: 6"
                : "format: 'ht', mcs: 0, ampdu: 1, last: " + subframe[1].equals("last");
        // One that ends in # and a number answers a trigger in that unit, at MCS 7.
        String[] unit = subframe[0].split("#", -1);
        rate = unit.length == 1 ? rate : "format: 'he_trigger', mcs: 7, resource_unit: " + unit[1];
        String[] kind = unit[0].split("/", -1);
        String band = kind.length == 1 ? "" : ", subchannels: 2, full_rate: true, subchannel: " + kind[1];
        String body = (words[1].matches("data|.*@.*") || words[4].contains("tid:")) && !words[4].contains("body")
                ? "body: 'aaaa0300000088b50000', "
                : "";
        return "{radio: {%s, frequency: 5180%s}, time: %se-6, type: '%s', ra: %s, duration: %s, %s%s}"
                .formatted(
                        rate,
                        band,
                        words[0],
                        kind[0],
                        address(words[2]),
                        words[3],
                        body,
                        Pattern.compile("(ta|group|address3?):([a-g])")
                                .matcher(words[4])
                                .replaceAll(field -> field.group(1) + ":" + address(field.group(2))));
    }

    private static String address(String name) {
        return switch (name) {
            case "g" -> "'03:52:43:00:00:01'";
            case "r" -> "'03:52:43:ff:ff:fe'";
            case "s" -> "'03:52:43:ff:ff:fc'";
            case "p" -> "'03:52:43:ff:ff:fd'";
            case "k" -> "'03:52:43:ff:ff:ff'";
            case "*" -> "'ff:ff:ff:ff:ff:ff'";
            case "x" -> "'01:0f:ac:47:43:52'";
            default -> "'02:00:00:00:00:0" + (name.charAt(0) - 'a' + 1) + "'";
        };
    }
}
