package org.rollcall.tools.fuzz;

import java.io.OutputStream;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.RadioInfo;

/** A capture of records that have their own radiotap headers, a millisecond apart. */
public final class RawCapture {
    public static final int RADIOTAP = 127;

    private static final long GAP_NANOS = 1_000_000;

    private final CaptureWriter writer;
    private long nanos;

    public RawCapture(OutputStream out, CaptureFormat format) {
        writer = new CaptureWriter(out, format);
    }

    public void write(byte[] record) {
        nanos += GAP_NANOS;
        writer.write(new CapturedFrame(
                nanos, 1, null, RadioInfo.UNKNOWN, record, null, 0, new CapturedFrame.Opaque(RADIOTAP, false)));
    }
}
