package org.rollcall.conformance.check;

import org.rollcall.host.capture.Band;

/** The exchange of one group protocol: it explains what DCF alone would forbid, and adds rules of its own. */
interface Grammar {
    /**
     * Takes a frame, with its sender and that one's previous frame filled in if it has a transmitter address. It may
     * fill in the sender of another, and mark a frame as continuing an exchange, whose spacing is then its to judge.
     *
     * @return whether the protocol accounts for the frame's kind, Duration and Retry flag
     */
    boolean check(ObservedFrame frame);

    /** Offers it a CTS or an ACK before DCF's rules see it. Returns whether it answers for a group, and has been judged. */
    default boolean takesReply(ObservedFrame reply) {
        return false;
    }

    /** A tone starts or ends. */
    default void onTone(Band tone, long nanos) {}

    /** The capture has ended. */
    default void finish() {}
}
