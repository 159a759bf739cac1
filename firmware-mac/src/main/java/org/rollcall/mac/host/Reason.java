package org.rollcall.mac.host;

/** Why a member's claim is {@link Claim#FAILED}. */
public enum Reason {
    /** It did not fail. */
    NONE,
    RETRIES,
    LIFETIME,
    /**
     * It was expected, but the sender does not know it as a member. With the group's own address, it stands for members
     * that the sender cannot name: its table has no room for them, or the message could not wait for their beacons.
     */
    UNKNOWN,
    /** The sender was stopped. */
    STOPPED
}
