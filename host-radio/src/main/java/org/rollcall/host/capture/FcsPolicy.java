package org.rollcall.host.capture;

/** Whether a capture's frames end in an FCS. */
public enum FcsPolicy {
    /** As the capture says. Where it is silent, a frame has one if its last four bytes are the right CRC. */
    AUTO,
    PRESENT,
    ABSENT
}
