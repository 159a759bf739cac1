package org.rollcall.hal;

/** Why a radio will not send a frame. */
public enum Refusal {
    /** Its start was less than the lead time away. */
    LATE,
    /** Another frame is armed or on the air. That one is not disturbed. */
    BUSY
}
