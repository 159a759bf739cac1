package org.rollcall.sim.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.rollcall.hal.Phy;

/** Writes frames to a stream, each with radiotap. The caller closes the stream. */
public final class CaptureWriter {
    /** The longest frame that can be written. */
    public static final int MAX_FRAME_BYTES = 262_144 - Radiotap.MAX_WRITTEN_BYTES - Phy.FCS_BYTES;

    /** The last time that pcap's 32 bits of seconds can hold. */
    public static final long MAX_NANOS = (1L << 32) * 1_000_000_000 - 1;

    private final OutputStream out;
    private final CaptureFormat format;
    private final ByteBuffer fields = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer radiotap =
            ByteBuffer.allocate(Radiotap.MAX_WRITTEN_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    public CaptureWriter(OutputStream out, CaptureFormat format) {
        this.out = out;
        this.format = format;
        format.putFileHeader(fields);
        drain(fields);
    }

    public void write(CapturedFrame frame) {
        Integer fcs = frame.fcs();
        Radiotap.put(radiotap, frame.radio(), fcs != null);
        int captured = radiotap.position() + frame.bytes().length + (fcs == null ? 0 : Phy.FCS_BYTES);
        format.putRecordStart(fields, frame.nanos(), captured);
        fields.putInt(captured).putInt((int) Math.min(captured + frame.missingBytes(), 0xFFFF_FFFFL));
        drain(fields);
        drain(radiotap);
        drain(ByteBuffer.wrap(frame.bytes()).position(frame.bytes().length));
        if (fcs != null) {
            fields.putInt(fcs);
        }
        format.putRecordEnd(fields, captured);
        drain(fields);
    }

    private void drain(ByteBuffer buffer) {
        try {
            out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.clear();
    }
}
