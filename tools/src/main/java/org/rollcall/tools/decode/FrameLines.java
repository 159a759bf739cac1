package org.rollcall.tools.decode;

import java.io.OutputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.DriverInfo;
import org.rollcall.host.capture.ExactTimes;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.FieldSink;
import org.rollcall.tools.format.Json;

/** The lines of {@code decode --json}. Every key and string is our own, and has nothing to escape. */
public final class FrameLines implements FrameOutput, FieldSink {
    /** Above this, a number would lose digits in JavaScript and jq, so it is written as a string. */
    private static final long LARGEST_EXACT = 1L << 53;

    private final AsciiBuffer json;

    /** By frame control, the text of its ten fields. They are half of most lines, and a capture has few different ones. */
    private final Map<Integer, byte[]> controls = new HashMap<>();

    /** What goes before the next key: a comma, or the brace of an object that has only just begun. */
    private char beforeKey;

    private boolean isListEmpty;

    public FrameLines(OutputStream out) {
        json = new AsciiBuffer(out);
    }

    @Override
    public void write(long number, CapturedFrame frame) {
        beforeKey = '{';
        number("number", number);
        key("time").put('"').putSeconds(frame.nanos()).put('"');
        CapturedFrame.Opaque opaque = frame.opaque();
        if (opaque == null) {
            writeExactness(frame.exact());
        } else {
            number("link_type", opaque.linkType());
        }
        if (frame.isTone()) {
            writeTone(frame.radio().band());
        } else {
            writeRadio(frame.radio());
            writeContent(frame);
        }
        endObject();
        json.endLine("\n");
    }

    @Override
    public void flush() {
        json.send();
    }

    @Override
    public void number(String name, long value) {
        if (value >= 0 && value <= LARGEST_EXACT) {
            key(name).putUnsigned(value);
        } else {
            text(name, Long.toUnsignedString(value));
        }
    }

    @Override
    public void flag(String name, boolean value) {
        key(name).put(value ? "true" : "false");
    }

    @Override
    public void address(String name, long address) {
        key(name).put('"').putAddress(address).put('"');
    }

    @Override
    public void bytes(String name, byte[] bytes, int from, int to) {
        key(name).put('"').putHex(bytes, from, to).put('"');
    }

    @Override
    public void beginList(String name) {
        key(name).put('[');
        isListEmpty = true;
    }

    @Override
    public void beginItem() {
        if (!isListEmpty) {
            json.put(',');
        }
        isListEmpty = false;
        beforeKey = '{';
    }

    @Override
    public void endItem() {
        endObject();
    }

    @Override
    public void endList() {
        json.put(']');
    }

    private void writeContent(CapturedFrame frame) {
        String problem = FrameOutput.problemOf(frame);
        if (problem != null) {
            text("error", problem);
            bytes("raw", frame.bytes(), 0, frame.bytes().length);
        } else if (!frame.isEmptyPsdu()) {
            writeFrameControl(frame.bytes());
            Dissector.dissectAfterControl(frame.bytes(), this);
        }
        Integer fcs = frame.fcs();
        boolean good = frame.hasGoodFcs();
        text("fcs", fcs == null ? "absent" : good ? "good" : "bad");
        if (fcs != null && !good) {
            text("fcs_bytes", HexFormat.of().toHexDigits(Integer.reverseBytes(fcs)));
        }
        if (frame.missingBytes() > 0) {
            number("missing", frame.missingBytes());
        }
    }

    private void writeFrameControl(byte[] frame) {
        int control = (frame[0] & 0xFF) | (frame[1] & 0xFF) << 8;
        byte[] known = controls.get(control);
        if (known == null) {
            controls.put(control, json.record(() -> Dissector.dissectControl(frame, this)));
        } else {
            json.put(known);
        }
    }

    private void writeExactness(@Nullable ExactTimes exact) {
        if (exact == null) {
            flag("coarse_time", true);
        } else if (!exact.isOrdinary()) {
            number("max_distance", exact.maxDistanceMetres());
            number("max_drift", exact.maxDriftPpm());
            number("max_latency", exact.maxLatencyMicros());
            flag("mixed_protocols", exact.mixedProtocols());
            flagIfSet("packet_radios", exact.packetRadios());
        }
    }

    private void writeDriver(DriverInfo driver) {
        Long tsft = driver.tsftMicros();
        if (tsft != null) {
            number("tsft", tsft);
        }
        Integer emptyPsduType = driver.emptyPsduType();
        if (emptyPsduType != null) {
            number("empty_psdu", emptyPsduType);
        }
        flagIfSet("high_throughput", driver.highThroughput());
        flagIfSet("outgoing", driver.outgoing());
    }

    private void writeMcs(McsInfo info) {
        Rate rate = info.rate();
        text("format", Json.nameOf(rate.format()));
        number("mcs", rate.mcs());
        number("width", rate.widthMhz());
        number("streams", rate.streams());
        number("guard", rate.guardNanos());
        if (info.resourceUnit() != McsInfo.NO_UNIT) {
            number("resource_unit", info.resourceUnit());
        }
        McsInfo.Subframe subframe = info.subframe();
        if (subframe != null) {
            number("ampdu", subframe.reference());
            Boolean isLast = subframe.isLast();
            if (isLast != null) {
                flag("last", isLast);
            }
        }
    }

    private void writeTone(Band band) {
        text("tone", Band.TONE_NAMES.get(band.tone()));
        flag("on", band.toneOn());
        address("from", band.toneSender());
    }

    private void writeBand(Band band) {
        if (band.subchannel() != Band.NONE) {
            number("subchannel", band.subchannel());
        }
        if (band.subchannels() > 0) {
            number("subchannels", band.subchannels());
        }
        flagIfSet("full_rate", band.fullRate());
        if (band.rateCostPermille() > 0) {
            key("rate_cost").putThousandths(band.rateCostPermille());
        }
    }

    private void writeRadio(RadioInfo radio) {
        if (radio.isUnknown()) {
            return;
        }
        key("radio");
        beforeKey = '{';
        if (radio.speedKbps() != 0) {
            key("rate").putThousandths(radio.speedKbps());
        }
        McsInfo mcs = radio.mcs();
        if (mcs != null) {
            writeMcs(mcs);
        }
        if (radio.frequencyMhz() != 0) {
            number("frequency", radio.frequencyMhz());
        }
        if (radio.channelFlags() != 0) {
            number("channel_flags", radio.channelFlags());
        }
        Boolean shortPreamble = radio.shortPreamble();
        if (shortPreamble != null) {
            text("preamble", shortPreamble ? "short" : "long");
        }
        Integer signal = radio.signalDbm();
        if (signal != null) {
            key("signal").put(signal.toString());
        }
        flagIfSet("damaged", radio.damaged());
        writeDriver(radio.driver());
        writeBand(radio.band());
        endObject();
    }

    private void flagIfSet(String name, boolean value) {
        if (value) {
            flag(name, true);
        }
    }

    private void text(String name, String value) {
        key(name).put('"').put(value).put('"');
    }

    private AsciiBuffer key(String name) {
        char before = beforeKey;
        beforeKey = ',';
        return json.putKey(before, name);
    }

    private void endObject() {
        if (beforeKey == '{') {
            json.put('{');
        }
        json.put('}');
        beforeKey = ',';
    }
}
