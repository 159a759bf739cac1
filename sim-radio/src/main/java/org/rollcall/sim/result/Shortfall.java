package org.rollcall.sim.result;

/** Why a delivery that was asked for was not made. Each has one cause: the first that applies. */
public enum Shortfall {
    /** The member could not decode the sender when the message was offered. */
    OUT_OF_RANGE,
    /** The sender did not accept the message. */
    REFUSED,
    /** Its lifetime ran out. */
    EXPIRED,
    /** It ended in any other way without reaching the member. */
    LOST,
    /** It was in a backlog when the run ended. */
    QUEUED
}
