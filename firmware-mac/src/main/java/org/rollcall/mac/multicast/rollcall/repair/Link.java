package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Recipient;

/** What a framing tells the {@link Planner} about its frames and its radio. */
public interface Link {
    /** The longest message that needs no splitting. */
    int pieceBytes();

    /** See {@link org.rollcall.mac.protocol.StationInfo#sourceBytes}. */
    default int sourceBytes() {
        return 0;
    }

    /** The most places that a repair can name beside a symbol of this length. */
    int mostSpan(int symbolBytes);

    /** The most windows that one call can name. */
    int mostWindowsInCall();

    /**
     * Whether the radio is a timed one. There a message's position is its ordinal, and frames wait in the MAC until they go. On a
     * packet radio positions are simply counted, and frames are handed over at once and heard late.
     */
    boolean isTimed();

    /** The time that it takes to send a first copy of this length. */
    int firstCopyNanos(long destination, int bytes);

    /** The time that it takes to send a repair whose symbol is this long. */
    int repairNanos(long destination, int span, int symbolBytes);

    /** What it costs to ask a few members once more, beyond the repairs. A steady sender also pays for the wait. */
    int callNanos(int span, boolean isSteady);

    /** About how much of the air a first call and its answers take, in a crowd. */
    long askingNanos(int members, long lifetimeNanos);

    /** Whether a group has so many members that their answers are a large part of what a window costs. */
    boolean hasDearCalls();

    /** From a call to its last answer, if other windows can be sent meanwhile; or else 0. */
    long turnaroundNanos();

    /** Whether a member hears a station that the sender does not, so that its losses may be collisions. */
    boolean isExposed(Recipient member);

    /** A message goes before those of other streams that have a lower urgency. */
    default int urgency(Message message) {
        return 0;
    }

    /** Whether the rate depends on answers. Without them a rate that is too slow for the load would never rise. */
    default boolean needsAnswers() {
        return false;
    }

    default void onAnswer(Recipient member, Status status) {}

    /** Every member has answered a window's first call, or is silent. Returns whether its stream now goes at another rate. */
    default boolean onFirstRound(Flight flight, Call call) {
        return false;
    }
}
