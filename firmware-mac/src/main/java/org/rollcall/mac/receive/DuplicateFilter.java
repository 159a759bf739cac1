package org.rollcall.mac.receive;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.support.Counters;

/**
 * The last sequence and fragment number from each sender to each destination. Senders count for each destination,
 * so the sender alone would not do as the key. When every cell is taken, the one written longest ago goes.
 */
final class DuplicateFilter {
    /** For {@link #forget}. */
    static final long ALL_BUT_STREAMS = Address.NONE;

    /** Above every address, and every mark that others put on one. */
    private static final long FIRST_STREAM = 1L << 56;

    private static final int NO_NUMBER = -1;

    // A cell is known by the index of its first word.
    private static final int SENDER = 0;
    private static final int DESTINATION = 1;

    /** The count of writes when it was written in the high half, and the sequence control in the low. */
    private static final int NUMBER = 2;

    private static final int WORDS = 3;

    private final Counters counters;

    /** The words of a cell lie together, so that a lookup reads one line of a cache. */
    private final long[] words;

    private final int mask;
    private int writes;

    DuplicateFilter(int entries, Counters counters) {
        this.counters = counters;
        int cells = AddressIndex.cellsFor(entries);
        words = new long[WORDS * cells];
        for (int cell = 0; cell < words.length; cell += WORDS) {
            words[cell + SENDER] = Address.NONE;
        }
        mask = cells - 1;
    }

    /** What stands for the destination of QoS data that is sent to this station alone. */
    static long streamKey(int tid) {
        return FIRST_STREAM + tid;
    }

    /** The cell for a pair, made if need be. */
    int cellOf(long sender, long destination) {
        int cell = search(sender, destination);
        if (isFor(cell, sender, destination)) {
            return cell;
        }
        if (words[cell + SENDER] != Address.NONE) {
            counters.increment(Counter.DUPLICATE_EVICTION);
        }
        return claim(cell, sender, destination);
    }

    /** Whether this is the pair's last number. Nothing is made or pushed out. */
    boolean holds(long sender, long destination, int sequenceControl) {
        int cell = search(sender, destination);
        return isFor(cell, sender, destination) && (int) words[cell + NUMBER] == sequenceControl;
    }

    /** Only a frame with Retry set can be a duplicate. */
    boolean isDuplicate(int cell, Frame frame) {
        return frame.hasFlag(Frame.RETRY) && (int) words[cell + NUMBER] == frame.sequenceControl();
    }

    void record(int cell, Frame frame) {
        write(cell, frame.sequenceControl(), ++writes);
    }

    void forget(long sender, long key) {
        for (int cell = 0; cell < words.length; cell += WORDS) {
            long own = words[cell + DESTINATION];
            if (words[cell + SENDER] == sender && (own < FIRST_STREAM ? ALL_BUT_STREAMS : own) == key) {
                write(cell, NO_NUMBER, writtenAt(cell));
            }
        }
    }

    /** The pair's cell, or else a free one, or else the oldest. */
    private int search(long sender, long destination) {
        int cell = WORDS * (AddressIndex.hash(sender * 31 + destination) & mask);
        int oldest = cell;
        for (int probes = 0; probes <= mask; probes++) {
            if (isFor(cell, sender, destination) || words[cell + SENDER] == Address.NONE) {
                return cell;
            }
            if (writtenAt(cell) - writtenAt(oldest) < 0) {
                oldest = cell;
            }
            cell = cell + WORDS == words.length ? 0 : cell + WORDS;
        }
        return oldest;
    }

    private boolean isFor(int cell, long sender, long destination) {
        return words[cell + SENDER] == sender && words[cell + DESTINATION] == destination;
    }

    private int claim(int cell, long sender, long destination) {
        words[cell + SENDER] = sender;
        words[cell + DESTINATION] = destination;
        write(cell, NO_NUMBER, writes);
        return cell;
    }

    private int writtenAt(int cell) {
        return (int) (words[cell + NUMBER] >> 32);
    }

    private void write(int cell, int sequenceControl, int writtenAt) {
        words[cell + NUMBER] = (long) writtenAt << 32 | (sequenceControl & 0xFFFF_FFFFL);
    }
}
