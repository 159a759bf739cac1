package org.rollcall.mac.transfer;

/**
 * A receiver's storage, for one transfer at a time. It remembers which blocks it holds, across a restart if transfers are
 * to resume. No call should take long: slow work, such as erasing flash, goes on in the background while {@link #describe}
 * says so, and the port wakes the receiver when it is done.
 */
public interface FileStore {
    /**
     * Starts on an offer, which is valid until {@link #close}. Blocks that were kept from an offer with the same digest,
     * sizes and block length count as held.
     */
    void open(Offer offer);

    /**
     * Says how things stand. The stage is {@code PREPARING}, {@code RECEIVING}, {@code STORED} or {@code FAILED}. The calls
     * about blocks come only while it is {@code RECEIVING}. It may be {@code STORED} only after {@link #keep}, or if the store
     * has itself found that it has these very files.
     */
    void describe(Progress progress);

    /** The first block from this one on that is wanted and not held, or {@link Offer#blocks} if there is none. */
    long nextMissing(long from);

    /** The first block from this one on that is held or not wanted, or {@link Offer#blocks} if there is none. */
    long nextHeld(long from);

    boolean isMissing(long block);

    /** Takes a missing block. A store that is busy may drop it, and it then comes again. */
    void write(long block, byte[] bytes, int offset, int length);

    /** Reads back a part of the head that it holds. Returns false if it cannot. */
    boolean readHead(long position, byte[] into, int length);

    /** The head does not match its digest. All its blocks are missing again. */
    void discard();

    /**
     * The head, as read back, matches its digest. One file is now made lasting under its name. A list is read, and the store
     * goes on to take the body and to check each file of it.
     */
    void keep();

    /** Leaves the transfer, finished or not. */
    void close();
}
