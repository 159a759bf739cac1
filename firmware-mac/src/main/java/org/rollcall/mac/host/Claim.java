package org.rollcall.mac.host;

/** What a sender really knows about one member and one message, strongest first. */
public enum Claim {
    /** The member itself acknowledged this message. */
    CONFIRMED,
    /** Nobody complained, or another station answered for it. */
    PRESUMED,
    /** It went on the air; nothing more is known. */
    SENT,
    /** Given up, so unconfirmed, though it may have arrived. */
    FAILED
}
