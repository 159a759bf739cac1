package org.rollcall.conformance.fuzz;

import java.util.Arrays;
import org.rollcall.host.capture.fields.Assembler;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.frame.Layout;
import org.rollcall.mac.frame.VendorAction;

/** What must hold of the codec for any bytes at all. */
public final class CodecOracle {
    private CodecOracle() {}

    /** Throws if a reader fails, if two readers disagree, or if the fields do not give the same bytes back. */
    public static void check(byte[] bytes) {
        Frame frame = new Frame(0).wrap(bytes, bytes.length);
        readBodies(frame);
        boolean parses = Dissector.problemOf(bytes) == null;
        require(
                parses == Layout.hasWholeHeader(frame),
                "the firmware and the dissector disagree on the header's length");
        if (!parses) {
            return;
        }
        MapSink sink = new MapSink();
        Dissector.dissect(bytes, sink);
        FieldValues fields = new FieldValues(sink.fields(), "");
        require(Arrays.equals(Assembler.assemble(fields), bytes), "the fields do not give the same bytes back");
        fields.requireAllUsed("the frame");
        require(fields.address("ra", frame.receiver()) == frame.receiver(), "the receiver is misread");
        require(
                !frame.hasTransmitter() || fields.address("ta", 0) == frame.transmitter(),
                "the transmitter is misread");
        require(
                !frame.hasSequenceControl() || fields.number("sequence", 12, -1) == frame.sequenceNumber(),
                "the sequence number is misread");
        require(
                !BlockAck.is(frame) || fields.number("start_sequence", 12, -1) == BlockAck.startingSequence(frame),
                "the starting sequence number is misread");
    }

    private static void readBodies(Frame frame) {
        if (Beacon.is(frame)) {
            Beacon.timestampMicros(frame);
            Beacon.capabilities(frame);
            Beacon.findElement(frame, Beacon.ELEMENT_RATES);
        }
        if (BlockAck.is(frame)) {
            BlockAck.group(frame);
            BlockAck.acknowledges(frame, BlockAck.startingSequence(frame) + 63);
        }
        if (GroupRts.is(frame)) {
            GroupRts.sequenceNumber(frame);
            GroupRts.leader(frame);
        }

        CodedControl.transmitter(frame);
        VendorAction.is(frame, CodePoints.ACTION_SEQUENCE_RESET);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }
}
