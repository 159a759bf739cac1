package org.rollcall.tools.decode;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.host.Addresses;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.DriverInfo;
import org.rollcall.host.capture.ExactTimes;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.FieldSink;
import org.rollcall.tools.format.Json;

/** The lines of {@code decode --json}. */
public final class FrameLines implements FrameOutput, FieldSink {
    /** Above this, a number would lose digits in JavaScript and jq, so it is written as a string. */
    private static final long LARGEST_EXACT = 1L << 53;

    private static final char[] DIGITS = "0123456789abcdef".toCharArray();

    private interface Write {
        void run() throws IOException;
    }

    private final JsonGenerator json;

    private char[] hex = new char[0];

    public FrameLines(Writer out) {
        json = Json.lines(out);
    }

    @Override
    public void write(long number, CapturedFrame frame) {
        io(() -> {
            json.writeStartObject();
            json.writeNumberField("number", number);
            json.writeStringField("time", FrameOutput.seconds(frame.nanos()));
            CapturedFrame.Opaque opaque = frame.opaque();
            if (opaque == null) {
                writeExactness(frame.exact());
            } else {
                json.writeNumberField("link_type", opaque.linkType());
            }
            if (frame.isTone()) {
                writeTone(frame.radio().band());
                return;
            }
            writeRadio(frame.radio());
            String problem = FrameOutput.problemOf(frame);
            if (problem == null && !frame.isEmptyPsdu()) {
                Dissector.dissect(frame.bytes(), this);
            } else if (problem != null) {
                json.writeStringField("error", problem);
                bytes("raw", frame.bytes(), 0, frame.bytes().length);
            }
            Integer fcs = frame.fcs();
            boolean good = frame.hasGoodFcs();
            json.writeStringField("fcs", fcs == null ? "absent" : good ? "good" : "bad");
            if (fcs != null && !good) {
                json.writeStringField("fcs_bytes", HexFormat.of().toHexDigits(Integer.reverseBytes(fcs)));
            }
            if (frame.missingBytes() > 0) {
                json.writeNumberField("missing", frame.missingBytes());
            }
            json.writeEndObject();
            json.writeRaw('\n');
        });
    }

    @Override
    public void flush() {
        io(json::flush);
    }

    @Override
    public void number(String name, long value) {
        io(() -> {
            if (value >= 0 && value <= LARGEST_EXACT) {
                json.writeNumberField(name, value);
            } else {
                json.writeStringField(name, Long.toUnsignedString(value));
            }
        });
    }

    @Override
    public void flag(String name, boolean value) {
        io(() -> json.writeBooleanField(name, value));
    }

    @Override
    public void address(String name, long address) {
        io(() -> json.writeStringField(name, Addresses.format(address)));
    }

    /** Most of the output is this, so it is written with no string and no search for characters to escape. */
    @Override
    public void bytes(String name, byte[] bytes, int from, int to) {
        int length = 2 * (to - from) + 2;
        hex = hex.length < length ? new char[length] : hex;
        char[] text = hex;
        text[0] = '"';
        for (int i = from; i < to; i++) {
            text[2 * (i - from) + 1] = DIGITS[bytes[i] >> 4 & 0x0F];
            text[2 * (i - from) + 2] = DIGITS[bytes[i] & 0x0F];
        }
        text[length - 1] = '"';
        io(() -> {
            json.writeFieldName(name);
            json.writeRawValue(text, 0, length);
        });
    }

    @Override
    public void beginList(String name) {
        io(() -> json.writeArrayFieldStart(name));
    }

    @Override
    public void beginItem() {
        io(json::writeStartObject);
    }

    @Override
    public void endItem() {
        io(json::writeEndObject);
    }

    @Override
    public void endList() {
        io(json::writeEndArray);
    }

    private void writeExactness(@Nullable ExactTimes exact) throws IOException {
        if (exact == null) {
            json.writeBooleanField("coarse_time", true);
        } else if (!exact.equals(ExactTimes.ORDINARY)) {
            json.writeNumberField("max_distance", exact.maxDistanceMetres());
            json.writeNumberField("max_drift", exact.maxDriftPpm());
            json.writeNumberField("max_latency", exact.maxLatencyMicros());
            json.writeBooleanField("mixed_protocols", exact.mixedProtocols());
            if (exact.packetRadios()) {
                json.writeBooleanField("packet_radios", true);
            }
        }
    }

    private void writeDriver(DriverInfo driver) throws IOException {
        Long tsft = driver.tsftMicros();
        if (tsft != null) {
            number("tsft", tsft);
        }
        Integer emptyPsduType = driver.emptyPsduType();
        if (emptyPsduType != null) {
            json.writeNumberField("empty_psdu", emptyPsduType);
        }
        if (driver.highThroughput()) {
            json.writeBooleanField("high_throughput", true);
        }
        if (driver.outgoing()) {
            json.writeBooleanField("outgoing", true);
        }
    }

    private void writeMcs(McsInfo info) throws IOException {
        Rate rate = info.rate();
        json.writeStringField("format", Json.nameOf(rate.format()));
        json.writeNumberField("mcs", rate.mcs());
        json.writeNumberField("width", rate.widthMhz());
        json.writeNumberField("streams", rate.streams());
        json.writeNumberField("guard", rate.guardNanos());
        if (info.resourceUnit() != McsInfo.NO_UNIT) {
            json.writeNumberField("resource_unit", info.resourceUnit());
        }
        McsInfo.Subframe subframe = info.subframe();
        if (subframe != null) {
            json.writeNumberField("ampdu", subframe.reference());
            Boolean isLast = subframe.isLast();
            if (isLast != null) {
                json.writeBooleanField("last", isLast);
            }
        }
    }

    /** Ends the line. */
    private void writeTone(Band band) throws IOException {
        json.writeStringField("tone", Band.TONE_NAMES.get(band.tone()));
        json.writeBooleanField("on", band.toneOn());
        json.writeStringField("from", Addresses.format(band.toneSender()));
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void writeBand(Band band) throws IOException {
        if (band.subchannel() != Band.NONE) {
            json.writeNumberField("subchannel", band.subchannel());
        }
        if (band.subchannels() > 0) {
            json.writeNumberField("subchannels", band.subchannels());
        }
        if (band.fullRate()) {
            json.writeBooleanField("full_rate", true);
        }
        if (band.rateCostPermille() > 0) {
            json.writeNumberField(
                    "rate_cost", BigDecimal.valueOf(band.rateCostPermille(), 3).stripTrailingZeros());
        }
    }

    private void writeRadio(RadioInfo radio) throws IOException {
        if (radio.equals(RadioInfo.UNKNOWN)) {
            return;
        }
        json.writeObjectFieldStart("radio");
        if (radio.speedKbps() != 0) {
            json.writeFieldName("rate");
            json.writeNumber(FrameOutput.megabits(radio.speedKbps()));
        }
        McsInfo mcs = radio.mcs();
        if (mcs != null) {
            writeMcs(mcs);
        }
        if (radio.frequencyMhz() != 0) {
            json.writeNumberField("frequency", radio.frequencyMhz());
        }
        if (radio.channelFlags() != 0) {
            json.writeNumberField("channel_flags", radio.channelFlags());
        }
        Boolean shortPreamble = radio.shortPreamble();
        if (shortPreamble != null) {
            json.writeStringField("preamble", shortPreamble ? "short" : "long");
        }
        Integer signal = radio.signalDbm();
        if (signal != null) {
            json.writeNumberField("signal", signal);
        }
        if (radio.damaged()) {
            json.writeBooleanField("damaged", true);
        }
        writeDriver(radio.driver());
        writeBand(radio.band());
        json.writeEndObject();
    }

    private static void io(Write write) {
        try {
            write.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
