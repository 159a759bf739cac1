package org.rollcall.sim.medium;

/** Sees what really happens on the air. */
public interface AirObserver {
    /** A frame starts. These calls come in the order of time, then station. */
    void onTransmission(Transmission frame);

    /** A station that the signal reached missed a frame, whether or not it was meant for it. */
    void onMissed(Transmission frame, int station, LossCause cause);

    /** A frame for one station has passed, and its signal reached nobody with that address. */
    void onOutOfReach(Transmission frame);
}
