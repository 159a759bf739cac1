package org.rollcall.sim.physics;

/** Which of two frames that overlap a receiver can still decode. */
public enum CaptureEffect {
    /** The one that stands out from the sum of the others, whichever came first. */
    STRONGEST,
    /** The same, but a receiver never leaves the frame that it has begun on. */
    FIRST,
    /** Neither, if the other is strong enough to be sensed. */
    OFF
}
