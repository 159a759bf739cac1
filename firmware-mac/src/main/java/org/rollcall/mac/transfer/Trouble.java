package org.rollcall.mac.transfer;

/** Why a receiver lacks a file. A report carries the ordinal. */
public enum Trouble {
    NONE,
    NO_SPACE,
    /** The storage failed, or the receiver may not write there. */
    CANNOT_WRITE,
    /** A different file has that name. */
    EXISTS,
    /** The name would leave the folder, or is not one that the receiver can store. */
    BAD_NAME,
    /** A link, or a file where a folder should be, or the reverse, is in the way. */
    IN_THE_WAY,
    /** What arrived did not match its digest, twice. */
    DAMAGED,
    /** The blocks are longer than the receiver's messages. */
    BLOCKS_TOO_LONG,
    /** The receiver takes no such thing, as a board takes no list. */
    UNWANTED,
    /** Two names of the transfer are one on the receiver's disk. */
    NAME_CLASH,
    /** Another receiver is storing the same thing in the same place. */
    IN_USE
}
