package org.rollcall.mac.host;

/** Why a member's claim is {@link Claim#FAILED}. */
public enum Reason {
    /** It did not fail. */
    NONE,
    RETRIES,
    LIFETIME,
    /** It was expected, but the sender does not know it as a member. */
    UNKNOWN,
    /** The sender was stopped. */
    STOPPED
}
