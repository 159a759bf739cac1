package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The radiotap vendor namespace by which a record says that Rollcall wrote it: our company ID, subspace 1 and the length
 * of the rest; then flags (2), the largest drift in ppm (2), the longest link in metres (4) and the longest latency in
 * microseconds (4). It is in every record, since pcap's header has no room for it, and so that it outlives
 * filtering and merging.
 *
 * @param exact null if the time was copied from a capture that had it from a host
 */
record WriterField(@Nullable ExactTimes exact) {
    static final int BYTES = 18;

    /** The company ID 3A:A3:F8 and the subspace, as they read in little-endian order. */
    static final int NAMESPACE = 0x01F8A33A;

    private static final int DATA_BYTES = 12;
    private static final int EXACT = 1;
    private static final int MIXED_PROTOCOLS = 2;
    private static final int PACKET_RADIOS = 4;

    void put(ByteBuffer out) {
        out.putInt(NAMESPACE).putShort((short) DATA_BYTES);
        if (exact == null) {
            out.put(new byte[DATA_BYTES]);
        } else {
            out.putShort((short) (EXACT
                            | (exact.mixedProtocols() ? MIXED_PROTOCOLS : 0)
                            | (exact.packetRadios() ? PACKET_RADIOS : 0)))
                    .putShort((short) exact.maxDriftPpm())
                    .putInt(exact.maxDistanceMetres());
            out.putInt(exact.maxLatencyMicros());
        }
    }

    /** From the namespace's data. */
    static WriterField read(ByteBuffer data) {
        boolean isExact =
                data.limit() >= DATA_BYTES && (data.get(0) & EXACT) != 0 && (data.getInt(4) | data.getInt(8)) >= 0;
        return new WriterField(
                isExact
                        ? new ExactTimes(
                                data.getInt(4),
                                data.getChar(2),
                                data.getInt(8),
                                (data.get(0) & MIXED_PROTOCOLS) != 0,
                                (data.get(0) & PACKET_RADIOS) != 0)
                        : null);
    }
}
