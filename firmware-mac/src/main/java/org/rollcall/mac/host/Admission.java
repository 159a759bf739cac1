package org.rollcall.mac.host;

/** A station's answer to a message. Only an accepted one has an outcome. */
public enum Admission {
    ACCEPTED,
    QUEUE_FULL,
    /** Longer than {@link StationConfig#maxMessageBytes}. */
    TOO_LONG,
    /** No room for the group, or for the stations expected. */
    TABLE_FULL,
    /** The destination is no address, or the station's own; or a length or an option is out of range. */
    INVALID,
    STOPPED
}
