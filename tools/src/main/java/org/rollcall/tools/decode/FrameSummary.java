package org.rollcall.tools.decode;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.rollcall.hal.Phy;
import org.rollcall.host.Addresses;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** A line for people about each frame. */
public final class FrameSummary implements FrameOutput {
    private static final List<String> SHOWN_FLAGS = List.of("retry", "more_fragments", "protected");

    private final PrintWriter out;

    public FrameSummary(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void write(long number, CapturedFrame frame) {
        StringJoiner line = new StringJoiner("  ").add("%6d".formatted(number)).add(FrameOutput.seconds(frame.nanos()));
        Band band = frame.radio().band();
        if (band.isTone()) {
            out.println(line.add("%-8s".formatted("tone"))
                    .add(Addresses.format(band.toneSender()))
                    .add(Band.TONE_NAMES.get(band.tone()) + (band.toneOn() ? " on" : " off")));
            return;
        }
        String problem = FrameOutput.problemOf(frame);
        if (frame.isEmptyPsdu()) {
            line.add(
                    Objects.equals(frame.radio().driver().emptyPsduType(), 0) ? "sounding, with no frame" : "no frame");
        } else if (problem == null) {
            describe(frame.bytes(), line);
        } else {
            line.add("unreadable: " + problem);
        }
        line.add((frame.bytes().length + (frame.fcs() == null ? 0 : Phy.FCS_BYTES)) + " bytes"
                + (frame.radio().speedKbps() == 0
                        ? ""
                        : " at " + FrameOutput.megabits(frame.radio().speedKbps()) + " Mb/s"));
        McsInfo mcs = frame.radio().mcs();
        if (mcs != null) {
            McsInfo.Subframe subframe = mcs.subframe();
            line.add(mcs.describe() + (subframe == null ? "" : ", in A-MPDU " + subframe.reference()));
        }
        if (band.subchannel() != Band.NONE) {
            line.add("subchannel " + band.subchannel() + " of " + band.subchannels());
        }
        if (frame.fcs() != null && !frame.hasGoodFcs()) {
            line.add("bad FCS");
        }
        Long tsft = frame.radio().driver().tsftMicros();
        if (tsft != null) {
            line.add("TSFT " + Long.toUnsignedString(tsft));
        }
        if (frame.missingBytes() > 0) {
            line.add(frame.missingBytes() + " more not captured");
        }
        out.println(line);
    }

    private static void describe(byte[] bytes, StringJoiner line) {
        MapSink sink = new MapSink();
        Dissector.dissect(bytes, sink);
        Map<String, Object> fields = sink.fields();
        line.add("%-8s".formatted(Kinds.nameOf(new Frame(0).wrap(bytes, bytes.length))));
        if (fields.containsKey("ra")) {
            line.add("%17s > %s".formatted(fields.getOrDefault("ta", ""), fields.get("ra")));
        }
        if (new Frame(0).wrap(bytes, bytes.length).kind() >= FrameKind.PS_POLL
                && Long.valueOf(1).equals(fields.get("type"))
                && fields.containsKey("body")) {
            line.add("extra bytes or a bad FCS: " + fields.get("body"));
        }
        if (Boolean.TRUE.equals(fields.get("to_ds")) != Boolean.TRUE.equals(fields.get("from_ds"))) {
            describeRelay(new Frame(0).wrap(bytes, bytes.length), line);
        }
        for (String name : List.of(
                "duration",
                "status",
                "reason",
                "association_id",
                "aid",
                "sequence",
                "fragment",
                "leader",
                "position",
                "row",
                "floor")) {
            if (fields.containsKey(name)
                    && !(name.equals("fragment") && Long.valueOf(0).equals(fields.get(name)))) {
                line.add(name + " " + fields.get(name));
            }
        }
        for (String name : List.of("windows", "members", "tags", "entries")) {
            if (fields.get(name) instanceof List<?> items) {
                line.add(items.size() + " " + name);
            }
        }
        SHOWN_FLAGS.stream()
                .filter(flag -> Boolean.TRUE.equals(fields.get(flag)))
                .forEach(flag -> line.add(flag.replace('_', ' ')));
    }

    /** A concealed frame, or one with subframes, has something else in address 3. */
    private static void describeRelay(Frame frame, StringJoiner line) {
        if (frame.carriesData() && frame.hasFlag(Frame.TO_DS)) {
            line.add("for " + Addresses.format(frame.address3()));
        } else if (frame.carriesData()
                && !Address.isGroup(frame.address3())
                && frame.address3() != frame.transmitter()) {
            line.add("from " + Addresses.format(frame.address3()));
        }
    }
}
