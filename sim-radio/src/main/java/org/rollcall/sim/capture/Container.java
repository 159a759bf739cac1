package org.rollcall.sim.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A file format that holds records. */
interface Container {
    /**
     * One record, valid until the next is read.
     *
     * @param declaresFcs whether the file says that its frames end in an FCS
     */
    record Packet(
            long nanos,
            long resolutionNanos,
            int linkType,
            boolean declaresFcs,
            ByteBuffer data,
            long originalLength) {}

    /** Null at the end. */
    @Nullable
    Packet next() throws IOException;
}
