package org.rollcall.host.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classic format: a file header, then records of seconds, fraction, two lengths and the data. */
final class PcapContainer implements Container {
    private static final int MICROSECOND_MAGIC = 0xA1B2C3D4;
    private static final int NANOSECOND_MAGIC = 0xA1B23C4D;

    /** Of a patched tcpdump, whose records also have an interface, a protocol and a type, in 8 bytes. */
    private static final int MODIFIED_MAGIC = 0xA1B2CD34;

    /** In the link type's field: the top four bits give an FCS length, in units of two bytes, if bit 26 is set. */
    private static final int FCS_LENGTH_GIVEN = 1 << 26;

    private final Input in;
    private final int recordHeaderBytes;
    private final Link link;
    private final boolean declaresFcs;

    /** The magic number is as it reads in little-endian order. */
    PcapContainer(Input in, int magic) throws IOException {
        this.in = in;
        in.setOrder(!isMagic(magic));
        ByteBuffer header = in.read(24);
        long resolutionNanos = header.getInt(0) == NANOSECOND_MAGIC ? 1 : 1000;
        recordHeaderBytes = header.getInt(0) == MODIFIED_MAGIC ? 24 : 16;
        int field = header.getInt(20);
        link = new Link(field & 0xFFFF, resolutionNanos, Integer.toUnsignedLong(header.getInt(16)));
        declaresFcs = (field & FCS_LENGTH_GIVEN) != 0 && field >>> 28 == 2;
    }

    @Override
    public Set<Link> links() {
        return Set.of(link);
    }

    static boolean startsWith(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    @Override
    public @Nullable Packet next() throws IOException {
        if (!in.beginRecord()) {
            return null;
        }
        ByteBuffer header = in.read(recordHeaderBytes);
        long nanos = Integer.toUnsignedLong(header.getInt(0)) * 1_000_000_000
                + Integer.toUnsignedLong(header.getInt(4)) * link.resolutionNanos();
        long originalLength = Integer.toUnsignedLong(header.getInt(12));
        ByteBuffer data = in.read(Integer.toUnsignedLong(header.getInt(8)));
        return new Packet(nanos, link, declaresFcs, false, data, originalLength);
    }

    private static boolean isMagic(int magic) {
        return magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC || magic == MODIFIED_MAGIC;
    }
}
