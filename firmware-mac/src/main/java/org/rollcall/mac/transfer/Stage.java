package org.rollcall.mac.transfer;

/** How far a receiver has come with a transfer. A report carries the ordinal. */
public enum Stage {
    /** It is finding out what it has already. */
    PREPARING,
    /** It takes the blocks of a list, and cannot yet use others. */
    LISTING,
    RECEIVING,
    /** It has every block, and is checking and storing them. */
    CHECKING,
    /** Every file matches its digest, and would outlast a power cut. */
    STORED,
    /** It has finished without some file, for the {@link Trouble} given. */
    FAILED,
    /** It serves another sender first. */
    BUSY;

    public boolean isFinal() {
        return this == STORED || this == FAILED;
    }

    boolean takesBlocks() {
        return this == LISTING || this == RECEIVING;
    }
}
