package org.rollcall.mac.seal;

import org.rollcall.mac.layer.BigEndian;

/** The group's key, the keys of lives that come from it, and the one way in which they are used. */
final class Keys {
    private final Aead aead;
    private final byte[] groupKey = new byte[Aead.KEY_BYTES];
    private final byte[] nonce = new byte[Aead.NONCE_BYTES];
    private final byte[] addresses = new byte[SealFormat.ADDRESSES_BYTES];
    private final byte[] nothing = new byte[0];
    private final byte[] zeros = new byte[Aead.KEY_BYTES];

    // The last life whose key was asked for. Some libraries refuse to encrypt twice running with one nonce.
    private final byte[] life = new byte[SealFormat.LIFE_BYTES];
    private final byte[] keyAndTag = new byte[Aead.KEY_BYTES + Aead.TAG_BYTES];
    private boolean derived;

    Keys(Aead aead, byte[] groupKey) {
        this.aead = aead;
        System.arraycopy(groupKey, 0, this.groupKey, 0, Aead.KEY_BYTES);
    }

    /** A life's key is a block of zeros, encrypted with the life as the nonce. The group's key does nothing else. */
    void derive(byte[] bytes, int lifeOffset, byte[] key) {
        if (!derived || !SealFormat.hasLife(bytes, lifeOffset, life)) {
            System.arraycopy(bytes, lifeOffset, life, 0, life.length);
            aead.seal(groupKey, life, nothing, zeros, zeros.length, keyAndTag, 0);
            derived = true;
        }
        System.arraycopy(keyAndTag, 0, key, 0, Aead.KEY_BYTES);
    }

    /** Fills a frame whose header is written, from an offset on, and returns its length. */
    int seal(byte[] key, long count, byte[] plain, int length, byte[] frame, int offset) {
        prepare(count, frame);
        aead.seal(key, nonce, addresses, plain, length, frame, offset);
        return offset + length + Aead.TAG_BYTES;
    }

    boolean open(byte[] key, long count, byte[] frame, int offset, int length, byte[] plain) {
        prepare(count, frame);
        return aead.open(key, nonce, addresses, frame, offset, length, plain);
    }

    private void prepare(long count, byte[] frame) {
        BigEndian.write(nonce, Aead.NONCE_BYTES - SealFormat.COUNT_BYTES, SealFormat.COUNT_BYTES, count);
        System.arraycopy(frame, SealFormat.RECEIVER, addresses, 0, addresses.length);
    }
}
