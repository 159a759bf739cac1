package org.rollcall.sim.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The classic format: a file header, then records of seconds, fraction, two lengths and the data. */
final class PcapContainer implements Container {
    private static final int MICROSECOND_MAGIC = 0xA1B2C3D4;
    private static final int NANOSECOND_MAGIC = 0xA1B23C4D;

    /** In the link type's field: the top four bits give an FCS length, in units of two bytes, if bit 26 is set. */
    private static final int FCS_LENGTH_GIVEN = 1 << 26;

    private final Input in;
    private final long resolutionNanos;
    private final int linkType;
    private final boolean declaresFcs;

    /** The magic number is as it reads in little-endian order. */
    PcapContainer(Input in, int magic) throws IOException {
        this.in = in;
        in.setOrder(!isMagic(magic));
        ByteBuffer header = in.read(24);
        resolutionNanos = header.getInt(0) == NANOSECOND_MAGIC ? 1 : 1000;
        int link = header.getInt(20);
        linkType = link & 0xFFFF;
        declaresFcs = (link & FCS_LENGTH_GIVEN) != 0 && link >>> 28 == 2;
        if (!LinkHeader.isKnown(linkType)) {
            throw new CaptureException("its link type, " + linkType
                    + ", is not 802.11 (105, 119, 127, 163 or 192); capture in monitor mode");
        }
    }

    static boolean startsWith(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    @Override
    public @Nullable Packet next() throws IOException {
        if (!in.beginRecord()) {
            return null;
        }
        ByteBuffer header = in.read(16);
        long nanos = Integer.toUnsignedLong(header.getInt(0)) * 1_000_000_000
                + Integer.toUnsignedLong(header.getInt(4)) * resolutionNanos;
        long originalLength = Integer.toUnsignedLong(header.getInt(12));
        ByteBuffer data = in.read(Integer.toUnsignedLong(header.getInt(8)));
        return new Packet(nanos, resolutionNanos, linkType, declaresFcs, data, originalLength);
    }

    private static boolean isMagic(int magic) {
        return magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC;
    }
}
