package org.rollcall.mac.protocol;

import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.host.StationConfig;

/** The sizes for which a protocol makes its tables at start. */
public interface Capacities {
    /** The most messages that the station holds. With 0, a sender needs no tables. */
    int maxMessages();

    /** See {@link StationConfig#maxMessageBytes}. */
    int maxMessageBytes();

    /** The most stations that can be open members of one message. */
    int maxNeighbors();

    /** The most pairs of sender and destination that the station expects to hear. */
    int maxSources();

    /** See {@link StationConfig#blockAckWindow}. It is never 0. */
    default int blockAckWindow() {
        return CompressedBlockAck.SHORT_BITS;
    }

    /** Whether a large pool may wait to make each place until it is needed. See {@link StationConfig#allocateOnDemand}. */
    default boolean allocatesOnDemand() {
        return false;
    }

    /** The size of a table that has an entry for each {@link Groups#groupIndex}. */
    int groupIndexes();
}
