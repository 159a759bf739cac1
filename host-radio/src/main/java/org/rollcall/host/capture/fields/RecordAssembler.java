package org.rollcall.host.capture.fields;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.DriverInfo;
import org.rollcall.host.capture.ExactTimes;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;

/** Turns the lines of {@code decode --json}, or shorter ones written by hand, into a capture's frames. */
public final class RecordAssembler {
    private static final long DEFAULT_GAP_NANOS = 1_000_000;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,20}(\\.\\d{0,30})?([eE][-+]?\\d{1,2})?");

    private long lastNanos = -DEFAULT_GAP_NANOS;

    /**
     * The next frame.
     *
     * @throws FieldException if a field is wrong, or does not belong
     */
    public CapturedFrame read(FieldValues line) {
        // They describe the old capture, and mean nothing to the new one.
        line.get("number");
        line.get("error");
        lastNanos = scaled(line, "time", 9, 0, CaptureWriter.MAX_NANOS, "seconds, from 0 to 4294967295")
                .orElse(lastNanos + DEFAULT_GAP_NANOS);
        if (line.has("link_type")) {
            return opaque(line);
        }
        if (line.has("tone")) {
            return tone(line);
        }
        if (line.has("rate")) {
            throw new FieldException("rate: it belongs in `radio`, as in \"radio\": {\"rate\": 6}");
        }
        RadioInfo radio = radio(line.object("radio"));
        ExactTimes exact = exactTimes(line, radio);
        boolean isEmpty = radio.driver().emptyPsduType() != null && !line.has("type") && !line.has("raw");
        byte[] bytes = isEmpty ? new byte[0] : withinLimit(Assembler.assemble(line));
        long missing = line.number("missing", 32, 0);
        Integer fcs = fcs(line, bytes, missing > 0 || isEmpty);
        line.requireAllUsed(line.has("raw") ? "a raw frame" : "this kind of frame, with these flags,");
        return new CapturedFrame(lastNanos, 1, exact, radio, bytes, fcs, missing, null);
    }

    private static byte[] withinLimit(byte[] bytes) {
        if (bytes.length > CaptureWriter.MAX_FRAME_BYTES) {
            throw new FieldException(
                    "the frame has " + bytes.length + " bytes; shorten it to " + CaptureWriter.MAX_FRAME_BYTES);
        }
        return bytes;
    }

    /** A signal strength comes from a real receiver, whose host stamped the time. */
    private static @Nullable ExactTimes exactTimes(FieldValues line, RadioInfo radio) {
        ExactTimes times = new ExactTimes(
                (int) line.number("max_distance", 31, ExactTimes.ORDINARY.maxDistanceMetres()),
                (int) line.number("max_drift", 16, ExactTimes.ORDINARY.maxDriftPpm()),
                (int) line.number("max_latency", 31, 0),
                line.flag("mixed_protocols"),
                line.flag("packet_radios"));
        boolean coarse = line.has("coarse_time") ? line.flag("coarse_time") : radio.signalDbm() != null;
        return coarse ? null : times;
    }

    /** A whole record, which is written as it is under its own link type. */
    private CapturedFrame opaque(FieldValues line) {
        CapturedFrame record = new CapturedFrame(
                lastNanos,
                1,
                null,
                RadioInfo.UNKNOWN,
                withinLimit(line.bytes("raw", new byte[0])),
                null,
                line.number("missing", 32, 0),
                new CapturedFrame.Opaque((int) line.number("link_type", 16, 0), false));
        if (!word(line, "fcs").orElse("absent").equals("absent")) {
            throw line.wrong("fcs", "absent, and put any FCS in `raw`");
        }
        line.requireAllUsed("a record with a link_type");
        return record;
    }

    private CapturedFrame tone(FieldValues line) {
        int tone = Band.TONE_NAMES.indexOf(word(line, "tone").orElse(""));
        if (tone < 0) {
            throw line.wrong("tone", "busy, feedback or pulse");
        }
        Band band = Band.ofTone(tone, !line.has("on") || line.flag("on"), line.address("from", 0));
        ExactTimes exact = exactTimes(line, RadioInfo.UNKNOWN);
        line.requireAllUsed("a tone");
        return CapturedFrame.ofTone(lastNanos, band).with(exact);
    }

    private static Band band(FieldValues radio) {
        int subchannels = (int) radio.number("subchannels", 8, 0);
        int subchannel = (int) radio.number("subchannel", 8, Band.NONE);
        if (subchannels > Phy.MAX_SUBCHANNELS) {
            throw radio.wrong("subchannels", "at most " + Phy.MAX_SUBCHANNELS);
        }
        if (subchannel >= subchannels) {
            throw radio.wrong("subchannel", "a number below `subchannels`, and give that too");
        }
        long cost = scaled(radio, "rate_cost", 3, 0, Phy.MAX_RATE_COST_PERMILLE, "a share from 0 to 0.5")
                .orElse(0L);
        return new Band(Band.NONE, false, 0, subchannel, subchannels, radio.flag("full_rate"), (int) cost);
    }

    private static @Nullable Integer fcs(FieldValues line, byte[] bytes, boolean lacksEnd) {
        int good = CapturedFrame.crc(bytes, 0, bytes.length);
        byte[] given = line.bytes("fcs_bytes", new byte[0]);
        if (line.has("fcs_bytes") && given.length != Phy.FCS_BYTES) {
            throw line.wrong("fcs_bytes", "four bytes in hex");
        }
        int bad = given.length == 0
                ? ~good
                : ByteBuffer.wrap(given).order(ByteOrder.LITTLE_ENDIAN).getInt();
        String otherwise = lacksEnd ? "absent" : given.length == 0 ? "good" : "bad";
        String state = word(line, "fcs").orElse(otherwise);
        if (given.length > 0 && !state.equals("bad")) {
            throw line.wrong("fcs", "bad, or leave out fcs_bytes, which is for a wrong FCS");
        }
        return switch (state) {
            case "good" -> good;
            case "bad" -> bad == good ? ~good : bad;
            case "absent" -> null;
            default -> throw line.wrong("fcs", "good, bad or absent");
        };
    }

    private static RadioInfo radio(FieldValues radio) {
        Optional<String> preamble = word(radio, "preamble");
        if (preamble.isPresent() && !Set.of("short", "long").contains(preamble.get())) {
            throw radio.wrong("preamble", "short or long");
        }
        RadioInfo info = new RadioInfo(
                scaled(radio, "rate", 3, 0, 100_000_000, "Mb/s as a number, such as 5.5")
                        .orElse(0L)
                        .intValue(),
                (int) radio.number("frequency", 16, 0),
                (int) radio.number("channel_flags", 16, 0),
                preamble.map("short"::equals).orElse(null),
                scaled(radio, "signal", 0, Byte.MIN_VALUE, Byte.MAX_VALUE, "dBm, from -128 to 127")
                        .map(Long::intValue)
                        .orElse(null),
                radio.flag("damaged"),
                band(radio),
                new DriverInfo(
                        radio.has("tsft") ? radio.number("tsft", 64, 0) : null,
                        radio.has("empty_psdu") ? (int) radio.number("empty_psdu", 8, 0) : null,
                        radio.flag("high_throughput"),
                        radio.flag("outgoing")),
                null);
        McsInfo mcs = radio.has("format") || radio.has("mcs") ? mcs(radio) : null;
        radio.requireAllUsed("a frame");
        return mcs == null ? info : info.with(mcs);
    }

    /** Beside these fields, {@code rate} is only the speed that they come to. */
    private static McsInfo mcs(FieldValues radio) {
        int place = List.of("ht", "vht", "he", "he_trigger")
                .indexOf(word(radio, "format").orElse(""));
        if (place < 0) {
            throw radio.wrong("format", "ht, vht, he or he_trigger");
        }
        Rate.Format format = Rate.Format.values()[place + 1];
        boolean isAnswer = format == Rate.Format.HE_TRIGGER;
        Rate rate = McsInfo.findRate(
                format,
                (int) radio.number("mcs", 8, 0),
                (int) radio.number("width", 16, 20),
                (int) radio.number("streams", 8, 1),
                (int) radio.number("guard", 16, isAnswer ? Phy.TRIGGER_GUARD_NANOS : 800));
        if (rate == null) {
            throw radio.wrong(
                    "mcs", "one that the format has at this `width` in MHz, these `streams` and this `guard` in ns");
        }
        int unit = isAnswer ? (int) radio.number("resource_unit", 8, McsInfo.NO_UNIT) : McsInfo.NO_UNIT;
        if (unit >= McsInfo.mostResourceUnits()) {
            throw radio.wrong("resource_unit", "a number below " + McsInfo.mostResourceUnits());
        }
        return new McsInfo(
                rate,
                unit,
                radio.has("ampdu")
                        ? new McsInfo.Subframe(
                                radio.number("ampdu", 32, 0), radio.has("last") ? radio.flag("last") : null)
                        : null);
    }

    private static Optional<String> word(FieldValues given, String name) {
        return Optional.ofNullable(given.get(name))
                .map(value -> value.toString().strip().toLowerCase(Locale.ROOT));
    }

    /** A decimal number, times a power of ten and rounded. */
    private static Optional<Long> scaled(
            FieldValues given, String name, int digits, long min, long max, String expected) {
        return word(given, name).map(text -> {
            BigDecimal value = DECIMAL.matcher(text).matches() ? new BigDecimal(text).movePointRight(digits) : null;
            if (value == null
                    || value.compareTo(BigDecimal.valueOf(min)) < 0
                    || value.compareTo(BigDecimal.valueOf(max)) > 0) {
                throw given.wrong(name, expected);
            }
            return value.setScale(0, RoundingMode.HALF_UP).longValueExact();
        });
    }
}
