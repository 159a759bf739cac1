package org.rollcall.conformance.check;

import java.util.BitSet;
import java.util.List;

/** What a frame of {@code rollcall} says. */
@SuppressWarnings("ArrayRecordComponent") // Only streams are compared.
sealed interface RollcallBody {
    int NO_HORIZON = 0xFFFF;

    /** The messages from one sender to one destination, in one life. */
    record Stream(long sender, long destination, int life) {}

    /** A first copy on a packet radio. */
    record Piece(Stream stream, int position, int flags, byte[] data) implements RollcallBody {}

    /** The first release's has life 0, and its sequence number as its first position. */
    record Repair(Stream stream, int first, BitSet live, int row, int codedLength, int horizon, byte[] symbol)
            implements RollcallBody {}

    /**
     * A call of either kind.
     *
     * @param room the most bytes of an answer's findings; -1 in a late call
     * @param listed addresses in a slot call, and tags in a late call
     */
    record Call(Stream stream, int number, int floor, List<Integer> spans, int room, List<Long> listed)
            implements RollcallBody {}

    /**
     * A slot answer, or one entry of a report.
     *
     * @param number the call's, or in a slot answer its low 16 bits
     */
    record Answer(int callerTag, int number, long heldNanos, byte[] findings) implements RollcallBody {}

    record Report(List<Answer> entries) implements RollcallBody {}

    /** The XOR of an address's three pairs of bytes. */
    static int tagOf(long address) {
        return (int) ((address >> 32) ^ (address >> 16) ^ address) & 0xFFFF;
    }
}
