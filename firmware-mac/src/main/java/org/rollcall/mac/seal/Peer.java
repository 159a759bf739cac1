package org.rollcall.mac.seal;

/** The life of another station that has shown itself to be live. */
final class Peer {
    final byte[] life = new byte[SealFormat.LIFE_BYTES];
    final byte[] key = new byte[Aead.KEY_BYTES];
    final ReplayWindow window;

    long heardNanos;

    /** How many hellos this station had sent when it last took a frame from that address. */
    long hellosWhenHeard;

    Peer(int windowFrames) {
        window = new ReplayWindow(windowFrames);
    }
}
