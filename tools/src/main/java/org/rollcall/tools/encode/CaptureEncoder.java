package org.rollcall.tools.encode;

import java.util.concurrent.atomic.AtomicBoolean;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.host.capture.fields.RecordAssembler;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.scenario.BadInput;

/** Writes a record for each JSON object of a file. */
public final class CaptureEncoder {

    private CaptureEncoder() {}

    public static void encode(InputFile input, CaptureWriter writer) {
        AtomicBoolean empty = new AtomicBoolean(true);
        RecordAssembler reader = new RecordAssembler();
        input.read(
                () -> {},
                in -> JsonObjects.read(in, input.name(), line -> {
                    CapturedFrame record = reader.read(line);
                    if (!writer.canHold(record)) {
                        throw new FieldException("link_type: this record has no radiotap, and a pcap file holds one"
                                + " link type; name the output .pcapng, or leave the line out");
                    }
                    writer.write(record);
                    empty.set(false);
                }));
        // So that a failed command earlier in a pipe does not empty an existing capture.
        if (empty.get()) {
            throw empty(input);
        }
    }

    static BadInput empty(InputFile input) {
        return new BadInput(input.name() + ": it has no frames; write one a line, such as {\"type\": \"ack\"}");
    }
}
