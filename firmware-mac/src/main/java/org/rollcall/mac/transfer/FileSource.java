package org.rollcall.mac.transfer;

/** Where a sender's blocks come from. */
public interface FileSource {
    /** Reads a whole block. Returns false if the transfer cannot go on. */
    boolean read(long block, byte[] into, int offset, int length);
}
