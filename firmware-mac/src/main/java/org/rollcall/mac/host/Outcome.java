package org.rollcall.mac.host;

/** How a message ended, member by member. Valid only during {@link StationListener#onOutcome}. */
public interface Outcome {
    /** The caller's own number for the message. */
    int id();

    long destination();

    int memberCount();

    /** A member's address. */
    long member(int index);

    Claim claim(int index);

    Reason reason(int index);

    /** The channel accesses won while this was the oldest message that did more than await answers. */
    int channelAccesses();

    /** The data frames that carried it; each fragment counts. */
    int dataFrames();
}
