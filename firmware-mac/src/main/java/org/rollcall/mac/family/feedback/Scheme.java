package org.rollcall.mac.family.feedback;

/** Who answers for the group. */
public enum Scheme {
    /** A leader that was appointed on the air. */
    APPOINTED_LEADER,
    /** The leader that each RTS names. */
    NAMED_LEADER,
    /** The member whose random delay is shortest. */
    DELAY,
    /** Each member, by chance. */
    CHANCE,
    /** Nobody: silence is success. */
    SILENCE;

    boolean hasLeader() {
        return this == APPOINTED_LEADER || this == NAMED_LEADER;
    }
}
