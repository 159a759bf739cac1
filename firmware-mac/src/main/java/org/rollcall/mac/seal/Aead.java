package org.rollcall.mac.seal;

/** AES-128-GCM with a 96-bit nonce and a 128-bit tag, which the port supplies. Input and output are different arrays. */
public interface Aead {
    int KEY_BYTES = 16;
    int NONCE_BYTES = 12;
    int TAG_BYTES = 16;

    /** Encrypts the first {@code length} bytes of {@code plain}, and writes them and then the tag from {@code offset} on. */
    void seal(byte[] key, byte[] nonce, byte[] associated, byte[] plain, int length, byte[] sealed, int offset);

    /**
     * Decrypts {@code length} bytes, which the tag follows, to the start of {@code plain}.
     *
     * @return whether the tag is right; if not, {@code plain} may hold anything
     */
    boolean open(byte[] key, byte[] nonce, byte[] associated, byte[] sealed, int offset, int length, byte[] plain);
}
