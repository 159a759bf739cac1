package org.rollcall.tools.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.sim.medium.Transmission;

/** A copy of a frame, which is dissected only if a page shows it. */
public final class FrameFields {
    private static final int LONGEST_FIELD = 96;

    private final byte[] bytes;
    private final Rate rate;
    private final int subchannel;
    private final boolean isTriggered;
    private final boolean hasBadFcs;
    private final int subframeIndex;
    private final int subframeCount;

    FrameFields(Transmission frame) {
        bytes = Arrays.copyOf(frame.bytes(), frame.length());
        rate = frame.rate();
        subchannel = frame.subchannel();
        isTriggered = frame.isTriggered();
        hasBadFcs = frame.isInjected() && frame.fcs() != CapturedFrame.crc(bytes, 0, bytes.length);
        subframeIndex = frame.subframeIndex();
        subframeCount = frame.subframeCount();
    }

    /** As {@code decode} names them, with long ones cut short. */
    Map<String, String> toMap() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("bytes", String.valueOf(bytes.length + Phy.FCS_BYTES));
        fields.put("rate", rate.kbps() / 1000.0 + " Mb/s");
        if (!rate.isLegacy()) {
            fields.put(
                    "mcs",
                    rate.format() + " " + rate.mcs() + ", " + rate.widthMhz() + " MHz, " + rate.streams()
                            + (rate.streams() == 1 ? " stream" : " streams") + ", guard " + rate.guardNanos() + " ns");
        }
        if (hasBadFcs) {
            fields.put("fcs", "bad");
        }
        if (subframeCount > 0) {
            fields.put("aggregate", "subframe " + (subframeIndex + 1) + " of " + subframeCount);
        }
        if (subchannel != Transmission.WHOLE_CHANNEL) {
            fields.put(isTriggered ? "resource_unit" : "subchannel", String.valueOf(subchannel));
        }
        if (Dissector.problemOf(bytes) == null) {
            MapSink sink = new MapSink();
            Dissector.dissect(bytes, sink);
            sink.fields().forEach((name, value) -> {
                if (!Boolean.FALSE.equals(value)) {
                    String text = value.toString().replaceAll("\\{address=(.*?)}", "$1");
                    fields.put(name, text.length() > LONGEST_FIELD ? text.substring(0, LONGEST_FIELD) + "..." : text);
                }
            });
        }
        return fields;
    }
}
