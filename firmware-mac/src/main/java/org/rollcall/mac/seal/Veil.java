package org.rollcall.mac.seal;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;

/**
 * The receiver address of a sealed frame that is for one station, but is sent to a concealment address. The seal hides that
 * station in address 3, so without a veil every hearer would have to meet the transmitter only to learn that the frame is
 * another's. A veil is still a group's address, so that no card waits for an ACK.
 *
 * <pre>
 * 03 52 43 | f0 + the two lowest bits of the concealment address | the station's tag 2
 * </pre>
 */
final class Veil {
    private static final int TAG_BITS = 16;
    private static final int TAG_MASK = (1 << TAG_BITS) - 1;
    private static final int KINDS = (int) (CodePoints.CONCEALMENT - CodePoints.SYMBOL_CONCEALMENT) + 1;

    private Veil() {}

    /** The receiver address that a frame has once it is sealed. */
    static long over(long receiver, long address3) {
        long kind = receiver - CodePoints.SYMBOL_CONCEALMENT;
        return kind >= 0 && kind < KINDS && !Address.isGroup(address3)
                ? CodePoints.FIRST_VEIL + (kind << TAG_BITS) + tagOf(address3)
                : receiver;
    }

    /** The receiver address that a sealed frame had before. */
    static long lift(long receiver) {
        return is(receiver) ? CodePoints.SYMBOL_CONCEALMENT + kindOf(receiver) : receiver;
    }

    /** Whether a sealed frame with this receiver address may be for a station. Two stations that share a tag just meet more. */
    static boolean mayBeFor(long receiver, long station) {
        return is(receiver)
                ? (receiver & TAG_MASK) == tagOf(station)
                : receiver == station || Address.isGroup(receiver);
    }

    private static boolean is(long receiver) {
        return kindOf(receiver) >= 0 && kindOf(receiver) < KINDS;
    }

    private static long kindOf(long receiver) {
        return (receiver - CodePoints.FIRST_VEIL) >> TAG_BITS;
    }

    private static long tagOf(long station) {
        return (station ^ station >> TAG_BITS ^ station >> (2 * TAG_BITS)) & TAG_MASK;
    }
}
