package org.rollcall.mac.seal;

/** Is told what the seal makes of each frame, while the radio below is handing that frame over. It must not call the seal. */
public interface SealListener {
    /** The frame is authentic, and no replay. */
    void onFresh(long transmitter);

    /** The transmitter is only what the frame claims. */
    void onDropped(Drop reason, long transmitter);
}
