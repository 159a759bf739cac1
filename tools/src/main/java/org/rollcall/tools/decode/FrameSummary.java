package org.rollcall.tools.decode;

import java.io.OutputStream;
import java.util.Objects;
import org.rollcall.hal.Phy;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.tools.decode.ChosenFields.Field;

/** A line for people about each frame. */
public final class FrameSummary implements FrameOutput {
    private static final int NUMBER_WIDTH = 6;
    private static final int KIND_WIDTH = 8;

    private final ChosenFields fields = new ChosenFields();
    private final Field receiver = fields.choose("ra");
    private final Field transmitter = fields.choose("ta");
    private final Field body = fields.choose("body");
    private final Field toDs = fields.choose("to_ds");
    private final Field fromDs = fields.choose("from_ds");
    private final Field fragment = fields.choose("fragment");
    private final Field[] values = fields.chooseAll(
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
            "floor");
    private final Field[] lists = fields.chooseAll("windows", "members", "tags", "entries");
    private final Field[] flags = fields.chooseAll("retry", "more_fragments", "protected");
    private final Frame view = new Frame(0);
    private final AsciiBuffer line;

    public FrameSummary(OutputStream out) {
        line = new AsciiBuffer(out);
    }

    @Override
    public void write(long number, CapturedFrame frame) {
        line.putSpaces(NUMBER_WIDTH - AsciiBuffer.digitsOf(number)).putUnsigned(number);
        column().putSeconds(frame.nanos());
        Band band = frame.radio().band();
        if (band.isTone()) {
            writeKind("tone");
            column().putAddress(band.toneSender());
            column().put(Band.TONE_NAMES.get(band.tone())).put(band.toneOn() ? " on" : " off");
        } else {
            writeContent(frame);
            writeRecord(frame);
        }
        line.endLine(System.lineSeparator());
    }

    @Override
    public void flush() {
        line.send();
    }

    private void writeContent(CapturedFrame frame) {
        String problem = FrameOutput.problemOf(frame);
        if (frame.isEmptyPsdu()) {
            boolean isSounding = Objects.equals(frame.radio().driver().emptyPsduType(), 0);
            column().put(isSounding ? "sounding, with no frame" : "no frame");
        } else if (problem == null) {
            fields.read(frame.bytes());
            writeFields(view.wrap(frame.bytes(), frame.bytes().length));
        } else {
            column().put("unreadable: ").put(problem);
        }
    }

    private void writeRecord(CapturedFrame frame) {
        column().putUnsigned(frame.bytes().length + (frame.fcs() == null ? 0 : Phy.FCS_BYTES))
                .put(" bytes");
        if (frame.radio().speedKbps() != 0) {
            line.put(" at ").putThousandths(frame.radio().speedKbps()).put(" Mb/s");
        }
        McsInfo mcs = frame.radio().mcs();
        if (mcs != null) {
            column().put(mcs.describe());
            McsInfo.Subframe subframe = mcs.subframe();
            if (subframe != null) {
                line.put(", in A-MPDU ").putUnsigned(subframe.reference());
            }
        }
        Band band = frame.radio().band();
        if (band.subchannel() != Band.NONE) {
            column().put("subchannel ")
                    .putUnsigned(band.subchannel())
                    .put(" of ")
                    .putUnsigned(band.subchannels());
        }
        if (frame.fcs() != null && !frame.hasGoodFcs()) {
            column().put("bad FCS");
        }
        Long tsft = frame.radio().driver().tsftMicros();
        if (tsft != null) {
            column().put("TSFT ").putUnsigned(tsft);
        }
        if (frame.missingBytes() > 0) {
            column().putUnsigned(frame.missingBytes()).put(" more not captured");
        }
    }

    private void writeFields(Frame frame) {
        writeKind(Kinds.nameOf(frame));
        if (receiver.isPresent()) {
            if (transmitter.isPresent()) {
                column().putAddress(transmitter.value);
            } else {
                column().putSpaces(AsciiBuffer.ADDRESS_LENGTH);
            }
            line.put(" > ").putAddress(receiver.value);
        }
        if (frame.type() == FrameKind.TYPE_CONTROL && frame.kind() >= FrameKind.PS_POLL && body.isPresent()) {
            column().put("extra bytes or a bad FCS: ").putHex(frame.bytes(), (int) body.value, body.end);
        }
        if (toDs.isSet() != fromDs.isSet()) {
            writeRelay(frame);
        }
        for (Field field : values) {
            if (field.isPresent() && (field != fragment || field.value != 0)) {
                writeValue(field);
            }
        }
        for (Field list : lists) {
            if (list.type == ChosenFields.Type.LIST) {
                column().putUnsigned(list.value).put(' ').put(list.name);
            }
        }
        for (Field flag : flags) {
            if (flag.isSet()) {
                column().put(flag.name.replace('_', ' '));
            }
        }
    }

    private void writeValue(Field field) {
        column().put(field.name).put(' ');
        if (field.type == ChosenFields.Type.ADDRESS) {
            line.putAddress(field.value);
        } else {
            line.putUnsigned(field.value);
        }
    }

    /** A concealed frame, or one with subframes, has something else in address 3. */
    private void writeRelay(Frame frame) {
        if (frame.carriesData() && frame.hasFlag(Frame.TO_DS)) {
            column().put("for ").putAddress(frame.address3());
        } else if (frame.carriesData()
                && !Address.isGroup(frame.address3())
                && frame.address3() != frame.transmitter()) {
            column().put("from ").putAddress(frame.address3());
        }
    }

    private void writeKind(String kind) {
        column().put(kind).putSpaces(KIND_WIDTH - kind.length());
    }

    private AsciiBuffer column() {
        return line.put(' ').put(' ');
    }
}
