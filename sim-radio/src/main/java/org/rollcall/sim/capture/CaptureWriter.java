package org.rollcall.sim.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.rollcall.hal.Phy;

/** Writes frames to a stream, each with radiotap and its FCS. The caller closes the stream. */
public final class CaptureWriter {
    private static final int CONTAINER_BYTES = 64;

    private final OutputStream out;
    private final CaptureFormat format;
    private final Phy phy;
    private final ByteBuffer record = ByteBuffer.allocate(CONTAINER_BYTES + Radiotap.BYTES + Phy.MAX_FRAME_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);

    public CaptureWriter(OutputStream out, CaptureFormat format, Phy phy) {
        this.out = out;
        this.format = format;
        this.phy = phy;
        format.putFileHeader(record);
        flushRecord();
    }

    /** Writes the first {@code length} bytes and then the FCS. */
    public void write(long nanos, int rateKbps, byte[] frame, int length, int fcs) {
        int captured = Radiotap.BYTES + length + Phy.FCS_BYTES;
        format.putRecordStart(record, nanos, captured);
        Radiotap.put(record, phy, rateKbps);
        record.put(frame, 0, length).putInt(fcs);
        format.putRecordEnd(record, captured);
        flushRecord();
    }

    private void flushRecord() {
        try {
            out.write(record.array(), 0, record.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        record.clear();
    }
}
