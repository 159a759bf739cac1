package org.rollcall.mac.seal;

/** The seal's key, and the sizes of its tables. */
public final class SealConfig {
    /** The key that every station of the group has. */
    public final byte[] key = new byte[Aead.KEY_BYTES];

    /** Stations whose frames are taken. A further one replaces one that has been silent for 5 s, or is not heard. */
    public int maxPeers = 32;

    /** How many later frames of its sender may overtake a frame, at least, before it counts as a replay. */
    public int windowFrames = 96;
}
