package org.rollcall.mac.transfer;

/** SHA-256, from the port's own library. */
public interface Hash {
    int BYTES = 32;

    void reset();

    void update(byte[] bytes, int length);

    /** Writes the {@link #BYTES} of the digest of all that came since {@link #reset}. */
    void finish(byte[] digest);
}
