package org.rollcall.mac.seal;

/** Why the seal has dropped a frame. */
public enum Drop {
    /** It has no seal. */
    UNSEALED,
    /** It is too short or too long for its form. */
    MALFORMED,
    /** Its sender has not yet shown that it is live, or has restarted, or the frame is damaged. The sender is asked. */
    UNPROVEN,
    /** It is a hello whose tag is wrong: its sender has another key, or it is damaged. */
    WRONG_KEY,
    /** It has been taken before, or is too old to tell. */
    REPLAYED,
    /** Its sender is not known, and the table is full of others that are live. */
    CROWDED_OUT
}
