package org.rollcall.host.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the frames of a pcap or pcapng stream, compressed or not, in constant memory. The caller closes the stream. */
public final class CaptureReader {
    static final int BUFFER_BYTES = 1 << 16;

    /** How many records are looked through for a frame of 802.11 before any is given out. */
    private static final int LOOK_AHEAD = 64;

    private final Input in;
    private final Container container;
    private final Unwrapper unwrapper;
    private final Queue<CapturedFrame> ahead = new ArrayDeque<>();

    private final boolean needsWifi;

    private boolean hasWifi;
    private boolean hasForeign;
    private @Nullable CaptureException damageAhead;

    /**
     * Reads the file's header.
     *
     * @throws CaptureException if this is no capture of 802.11
     */
    public CaptureReader(InputStream stream, Unwrapper unwrapper) throws IOException {
        this(stream, unwrapper, true);
    }

    private CaptureReader(InputStream stream, Unwrapper unwrapper, boolean needsWifi) throws IOException {
        this.needsWifi = needsWifi;
        this.unwrapper = unwrapper;
        InputStream buffered = new BufferedInputStream(stream, BUFFER_BYTES);
        int magic;
        try {
            buffered = Compression.open(buffered, peek(buffered));
            magic = peek(buffered);
        } catch (EOFException | ZipException e) {
            throw new CaptureException("its compression is cut short or broken before the capture begins");
        }
        in = new Input(buffered);
        if (magic == PcapngContainer.SECTION) {
            container = new PcapngContainer(in);
        } else if (PcapContainer.startsWith(magic)) {
            container = new PcapContainer(in, magic);
            if (needsWifi && container.links().stream().noneMatch(link -> LinkHeader.isKnown(link.type()))) {
                throw CaptureException.withoutWifi(container.links());
            }
        } else {
            throw new CaptureException(
                    (in.beginRecord() ? "it is not pcap or pcapng" : "it is empty")
                            + "; give a capture that Wireshark saved as either, uncompressed or with gzip, zstd or lz4",
                    true);
        }
        lookAhead();
    }

    /** One that takes a capture with no 802.11 in it, too. */
    public static CaptureReader ofAnyNetwork(InputStream stream, Unwrapper unwrapper) throws IOException {
        return new CaptureReader(stream, unwrapper, false);
    }

    /**
     * The next frame, or null at the end. A record that holds no frame is returned with its problem.
     *
     * @throws CaptureException if the file is cut or damaged here, so that the next record cannot be found, or if it has
     *     ended with nothing of 802.11
     */
    public @Nullable CapturedFrame next() throws IOException {
        if (!ahead.isEmpty()) {
            return ahead.remove();
        }
        if (damageAhead != null) {
            throw damageAhead;
        }
        return read();
    }

    /** Whether it is what a run leaves in which no station sent anything. Ask at the end. */
    public boolean isOfSilentRun() {
        return !hasWifi && container.links().equals(Set.of(Container.Link.OURS));
    }

    private void lookAhead() throws IOException {
        try {
            for (CapturedFrame record = read(); record != null; record = read()) {
                ahead.add(record);
                if (hasWifi || ahead.size() == LOOK_AHEAD) {
                    return;
                }
            }
        } catch (CaptureException e) {
            if (e.isWrongKind()) {
                throw e;
            }
            damageAhead = e;
        }
    }

    private @Nullable CapturedFrame read() throws IOException {
        Container.Packet packet = container.next();
        if (packet == null) {
            Set<Container.Link> links = container.links();
            if (needsWifi
                    && !hasWifi
                    && (hasForeign
                            || (!links.isEmpty()
                                    && links.stream().noneMatch(link -> LinkHeader.isKnown(link.type()))))) {
                throw CaptureException.withoutWifi(links);
            }
            return null;
        }
        in.countFrame();
        CapturedFrame record = unwrapper.unwrap(packet);
        hasForeign |= record.isForeign();
        hasWifi |= !record.isForeign();
        return record;
    }

    private static int peek(InputStream stream) throws IOException {
        stream.mark(4);
        byte[] first = Arrays.copyOf(stream.readNBytes(4), 4);
        stream.reset();
        return ByteBuffer.wrap(first).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }
}
