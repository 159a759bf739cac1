package org.rollcall.sim.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the frames of a pcap or pcapng stream, gzipped or not, in constant memory. The caller closes the stream. */
public final class CaptureReader {
    private static final int GZIP_MAGIC = 0x8B1F;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Input in;
    private final Container container;
    private final Unwrapper unwrapper;

    /**
     * Reads the file's header.
     *
     * @throws CaptureException if this is no capture of 802.11
     */
    public CaptureReader(InputStream stream, Unwrapper unwrapper) throws IOException {
        this.unwrapper = unwrapper;
        InputStream buffered = new BufferedInputStream(stream, BUFFER_BYTES);
        int magic;
        try {
            if ((peek(buffered) & 0xFFFF) == GZIP_MAGIC) {
                buffered = new BufferedInputStream(gunzip(buffered), BUFFER_BYTES);
            }
            magic = peek(buffered);
        } catch (EOFException | ZipException e) {
            throw new CaptureException("its compression is cut short or broken before the capture begins");
        }
        in = new Input(buffered);
        if (magic == PcapngContainer.SECTION) {
            container = new PcapngContainer(in);
        } else if (PcapContainer.startsWith(magic)) {
            container = new PcapContainer(in, magic);
        } else {
            throw new CaptureException((in.beginRecord() ? "it is not pcap or pcapng" : "it is empty")
                    + "; give a capture that Wireshark saved as either");
        }
    }

    /**
     * The next frame, or null at the end. A record that holds no frame is returned with its problem.
     *
     * @throws CaptureException if the file is cut or damaged here, so that the next record cannot be found
     */
    public @Nullable CapturedFrame next() throws IOException {
        Container.Packet packet = container.next();
        if (packet == null) {
            return null;
        }
        in.countFrame();
        return unwrapper.unwrap(packet);
    }

    /** Java 17 looks for a further gzip member only if bytes are waiting, which on a pipe they may not yet be. */
    private static InputStream gunzip(InputStream compressed) throws IOException {
        InputStream neverDry = new FilterInputStream(compressed) {
            @Override
            public int available() {
                return 1;
            }
        };
        return new GZIPInputStream(neverDry, BUFFER_BYTES);
    }

    private static int peek(InputStream stream) throws IOException {
        stream.mark(4);
        byte[] first = Arrays.copyOf(stream.readNBytes(4), 4);
        stream.reset();
        return ByteBuffer.wrap(first).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }
}
