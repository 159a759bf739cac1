package org.rollcall.mac.protocol;

import org.rollcall.mac.frame.Category;

/**
 * An accepted message, in a sender's hands until it calls {@link #finish} or {@link #giveUp}. Its members are
 * fixed. A member is open until a claim is made for it, and the first claim stands.
 */
public interface Message {
    /** Stands for the offset of a member whose position is not known. */
    long NOWHERE = Long.MIN_VALUE;

    long destination();

    /** The message is the first {@link #length} bytes. Do not change them. */
    byte[] payload();

    int length();

    /** How long it waited between its acceptance and this time, as it may have for its members to be learnt. */
    default long ageNanos(long nowNanos) {
        return 0;
    }

    /** False for a group message that was sent as {@code plain}. Only a sender that {@link Sender#carriesAll} gets such. */
    default boolean isReliable() {
        return true;
    }

    /** Its {@link Category}. Before 802.11n, and on a packet radio, it is always best effort. */
    default int category() {
        return Category.BEST_EFFORT;
    }

    /** Counted for each destination. */
    int sequenceNumber();

    /** How many messages to its destination were numbered before it. The sequence number is the low 12 bits. */
    int ordinal();

    /** The age at which it is given up. */
    long lifetimeNanos();

    /** The most rounds that may be spent on it. */
    int retryLimit();

    /** How many data frames have carried it so far. */
    int dataFrames();

    /** The confirmations that the program above asked for, or 0 for all. */
    int quorum();

    int memberCount();

    /** A member's address. They are in the order in which they joined. */
    long member(int index);

    /** The time that a signal takes to a member and back, or the longest allowed for if its position is unknown. */
    int roundTripNanos(int index);

    /** How far east (axis 0) or north (axis 1) of this station an open member is, or {@link #NOWHERE}. */
    long offsetCentimetres(int index, int axis);

    boolean isOpen(int index);

    /** Whether no member is open, or the quorum has confirmed. */
    boolean isServed();

    /** This member itself acknowledged this very message. */
    void confirm(int index);

    /** This member did not complain, or another answered for it. */
    void presume(int index);

    /** Gives up on this member, at the retry limit. */
    void fail(int index);

    /**
     * Says that the message has been sent and only awaits answers, so that other senders' messages need not wait for its end.
     * It still counts towards the {@link Sender#window}, and may still be repaired. From now on a sequence reset may reach
     * its members, so its repairs must not rely on their duplicate filters.
     */
    default void standAside() {}

    /** Ends the message. Its open members are {@code sent}, or {@code failed} if no data frame got on the air. */
    void finish();

    /** Ends the message at the retry limit. Its open members are {@code failed}. */
    void giveUp();
}
