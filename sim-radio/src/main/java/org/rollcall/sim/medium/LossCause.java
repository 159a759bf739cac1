package org.rollcall.sim.medium;

/** Why a station missed a frame. Each miss has one cause: the first that applied. */
public enum LossCause {
    TOO_WEAK,
    COLLISION,
    NOISE,
    RECEIVER_SENDING,
    RECEIVER_OFF,
    /** The receiver is of an older generation, or is narrower or has fewer streams than the frame. */
    UNSUPPORTED_RATE
}
