package org.rollcall.tools.encode;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.host.capture.Ampdu;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.host.capture.fields.RecordAssembler;
import org.rollcall.tools.files.InputFile;

/** Joins the frames of a file of JSON objects into one A-MPDU. */
public final class AmpduEncoder {
    private AmpduEncoder() {}

    public static byte[] encode(InputFile input) {
        RecordAssembler reader = new RecordAssembler();
        List<CapturedFrame> frames = new ArrayList<>();
        input.read(() -> {}, in -> JsonObjects.read(in, input.name(), line -> frames.add(fit(reader.read(line)))));
        if (frames.isEmpty()) {
            throw CaptureEncoder.empty(input);
        }
        McsInfo mcs = frames.get(0).radio().mcs();
        boolean goesAlone = frames.size() == 1 && mcs != null && !mcs.isHt() && mcs.subframe() == null;
        return Ampdu.join(frames.stream().map(AmpduEncoder::withFcs).toList(), goesAlone);
    }

    private static CapturedFrame fit(CapturedFrame frame) {
        if (frame.fcs() == null || frame.bytes().length + Phy.FCS_BYTES > Delimiter.MAX_LENGTH) {
            throw new FieldException("a subframe is a whole frame with its FCS, of at most " + Delimiter.MAX_LENGTH
                    + " bytes; leave this line out");
        }
        return frame;
    }

    private static byte[] withFcs(CapturedFrame frame) {
        return ByteBuffer.allocate(frame.bytes().length + Phy.FCS_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(frame.bytes())
                .putInt(requireNonNull(frame.fcs()))
                .array();
    }
}
