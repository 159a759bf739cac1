package org.rollcall.sim.medium;

import org.rollcall.hal.Tone;
import org.rollcall.sim.physics.Position;

/** Sees what really happens on the air. */
public interface AirObserver {
    /**
     * Whether it wants every call below. If not, it may be spared {@link #onCarrier}, {@link #onReceived} but for
     * injected frames, and the misses of frames that are for another station. The answer never changes.
     */
    default boolean followsEveryListener() {
        return true;
    }

    /** A frame starts. These calls come in the order of time, then station. Here and below, each subframe is a frame. */
    void onTransmission(Transmission frame);

    /** A frame that no station sent starts from this place. */
    default void onInjected(Transmission frame, Position place) {}

    /** A station's {@link Tone} starts or ends. */
    default void onTone(int station, int tone, boolean on, long nanos) {}

    /** A station that the signal reached missed a frame. A group's frame counts only within range. */
    void onMissed(Transmission frame, int station, LossCause cause);

    /** A station got a frame whole, whoever it was for. */
    default void onReceived(Transmission frame, int station, long endNanos) {}

    /** A station's carrier sense turned. For each station these come in the order of time, but perhaps late. */
    default void onCarrier(int station, boolean busy, long nanos) {}

    /** A station asked to be woken when it may send, or its wait ended. Either may be said more than once. */
    default void onContending(int station, boolean contending, long nanos) {}

    /** A frame for one station has passed, and its signal reached nobody with that address. */
    void onOutOfReach(Transmission frame);
}
