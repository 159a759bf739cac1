package org.rollcall.host.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file format that holds records. */
interface Container {
    /**
     * One record, valid until the next is read.
     *
     * @param declaresFcs whether the file says that the frame ends in an FCS
     * @param damaged whether the file says that the FCS failed
     */
    record Packet(long nanos, Link link, boolean declaresFcs, boolean damaged, ByteBuffer data, long originalLength) {}

    /** What a file declares of a source of records. */
    record Link(int type, long resolutionNanos, long snapLength) {
        /** As in every file that Rollcall writes. */
        static final Link OURS = new Link(LinkHeader.RADIOTAP, 1, CaptureFormat.SNAP_LENGTH);
    }

    /** Those that the file has declared so far, or the first few of very many. */
    Set<Link> links();

    /** Null at the end. */
    @Nullable
    Packet next() throws IOException;
}
