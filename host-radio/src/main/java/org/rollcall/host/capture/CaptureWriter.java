package org.rollcall.host.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.hal.Phy;

/** Writes frames to a stream, each with radiotap. The caller closes the stream. */
public final class CaptureWriter {
    /** The longest frame that can be written. */
    public static final int MAX_FRAME_BYTES = 262_144 - Radiotap.MAX_WRITTEN_BYTES - Phy.FCS_BYTES;

    /** The last time that pcap's 32 bits of seconds can hold. */
    public static final long MAX_NANOS = (1L << 32) * 1_000_000_000 - 1;

    private final OutputStream out;
    private final CaptureFormat format;
    private final List<Integer> linkTypes = new ArrayList<>(List.of(LinkHeader.RADIOTAP));
    private final ByteBuffer fields = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer radiotap =
            ByteBuffer.allocate(Radiotap.MAX_WRITTEN_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    public CaptureWriter(OutputStream out, CaptureFormat format) {
        this.out = out;
        this.format = format;
        format.putFileHeader(fields);
        drain(fields);
    }

    /** Whether a record can keep its link type. A pcap file has only one. */
    public boolean canHold(CapturedFrame frame) {
        return format == CaptureFormat.PCAPNG || linkTypeOf(frame) == LinkHeader.RADIOTAP;
    }

    /** Writes a record that it {@link #canHold}. */
    public void write(CapturedFrame frame) {
        int linkType = linkTypeOf(frame);
        if (!canHold(frame)) {
            throw new IllegalArgumentException("pcap cannot hold a second link type, " + linkType);
        }
        if (!linkTypes.contains(linkType)) {
            linkTypes.add(linkType);
            CaptureFormat.putInterface(fields, linkType);
        }
        if (frame.opaque() == null) {
            Radiotap.put(radiotap, frame);
        }
        Integer fcs = frame.fcs();
        int captured = radiotap.position() + frame.bytes().length + (fcs == null ? 0 : Phy.FCS_BYTES);
        format.putRecordStart(fields, linkTypes.indexOf(linkType), frame.nanos(), captured);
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

    private static int linkTypeOf(CapturedFrame frame) {
        CapturedFrame.Opaque opaque = frame.opaque();
        return opaque == null ? LinkHeader.RADIOTAP : opaque.linkType();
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
